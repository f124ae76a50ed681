#include "frontend/driver/command.h"

#include <fmt/format.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>

#include "frontend/diagnostics/renderer.h"
#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/messages.h"
#include "frontend/source/files.h"
#include "stdlib/modules/modules.h"

namespace drsc::driver {

std::uint64_t parseNumber(llvm::StringRef flag, llvm::StringRef text, std::uint64_t least,
                          std::uint64_t most) {
  std::uint64_t value = 0;
  if (text.getAsInteger(10, value) || value < least || value > most) {
    throw UsageError(fmt::format("--{} takes a whole number from {} to {}, not {}", flag.str(),
                                 least, most, diagnostics::inQuotes(text)));
  }
  return value;
}

Window parseRange(const cl::Option& option, llvm::StringRef text, std::uint64_t least,
                  std::uint64_t most) {
  const auto [first, second] = text.split("..");
  if (first == text && text.find_first_of("-:", 1) != llvm::StringRef::npos) {
    throw UsageError(fmt::format("--{} takes a range with two dots, as in 1..5, not {}",
                                 option.ArgStr.str(), diagnostics::inQuotes(text)));
  }
  const std::uint64_t from = parseNumber(option.ArgStr, first, least, most);
  return {static_cast<Time>(from),
          static_cast<Time>(first == text ? from : parseNumber(option.ArgStr, second, from, most))};
}

double parseReal(std::string_view what, llvm::StringRef text, double most) {
  double value = 0;
  if (text.empty() || text.getAsDouble(value) || !(value >= 0 && value <= most)) {
    throw UsageError(fmt::format("{} takes a number from 0 to {}, not {}", what, most,
                                 diagnostics::inQuotes(text)));
  }
  return value;
}

std::string shellWord(llvm::StringRef text) {
  const auto isPlain = [](char c) {
    return llvm::isAlnum(c) || llvm::StringRef("-_./+,:@=").contains(c);
  };
  if (!text.empty() && llvm::all_of(text, isPlain)) return text.str();
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return word + "'";
}

void rejectOtherOptions(const cl::SubCommand& subcommand, const Mode& mode) {
  for (const auto& entry : subcommand.OptionsMap) {
    const auto& owners = entry.second->Categories;
    if (entry.second->getNumOccurrences() == 0 || owners.front() == &cl::getGeneralCategory() ||
        llvm::is_contained(owners, &mode.category))
      continue;
    throw UsageError(fmt::format("--{} is for {}, not {}", entry.getKey().str(),
                                 owners.front()->getName().str(), mode.name));
  }
}

std::optional<std::uint64_t> NumberOption::within(std::uint64_t least, std::uint64_t most) const {
  if (!isGiven()) return std::nullopt;
  return parseNumber(option_.ArgStr, option_, least, most);
}

std::size_t choose(std::string_view what, std::string_view typed,
                   llvm::ArrayRef<std::string_view> choices) {
  diagnostics::Speller speller(typed);
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (choices[i] == typed) return i;
    speller.offer(choices[i]);
  }
  throw UsageError(fmt::format("unknown {} {}; {}", what, diagnostics::inQuotes(typed),
                               speller.best().empty()
                                   ? fmt::format("choose from {}", fmt::join(choices, ", "))
                                   : fmt::format("did you mean '{}'?", speller.best())));
}

Exit forEachFile(llvm::ArrayRef<std::string> paths,
                 llvm::function_ref<Exit(const std::string&)> handle) {
  Exit worst = Exit::Done;
  for (const std::string& path : paths) {
    try {
      worst = std::max(worst, handle(path));
    } catch (const source::IoError& error) {
      tell("error", error.what());
      worst = Exit::UsageOrIo;
    }
  }
  return worst;
}

void tell(std::string_view kind, std::string_view text) {
  Messages::out() << fmt::format("drsc: {}: {}\n", kind, diagnostics::printable(text));
}

std::string shownName(const std::string& path) {
  return diagnostics::printable(source::displayName(path));
}

void printDiagnostics(const Workspace& workspace) {
  llvm::raw_ostream& out = Messages::out();
  out.SetBuffered();
  diagnostics::TextRenderer(out).renderAll(workspace.sources, workspace.diagnostics);
  out.SetUnbuffered();
}

std::optional<model::Scenario> loadScenario(Workspace& workspace, const std::string& path) {
  const auto file = workspace.load(path);
  auto compiled = file ? sema::compile(workspace, *file, sema::Header::Required) : std::nullopt;
  printDiagnostics(workspace);
  if (!compiled) return std::nullopt;
  return std::move(compiled->scenario);
}

std::optional<model::FleetProblem> loadFleet(Workspace& workspace, const std::string& path,
                                             bool isModule) {
  const auto isNamed = [&](const modules::Module& module) { return module.name == path; };
  isModule |= llvm::any_of(modules::all(), isNamed) && !llvm::sys::fs::is_regular_file(path);
  const auto file =
      isModule ? workspace.add("<command line>", "import " + path) : workspace.load(path);
  auto compiled = file ? sema::compile(workspace, *file, sema::Header::Ignored) : std::nullopt;
  if (!compiled) return std::nullopt;
  return std::get<model::FleetProblem>(std::move(compiled->scenario));
}

}  // namespace drsc::driver
