#include "frontend/driver/command.h"

#include <fmt/format.h>

#include "frontend/diagnostics/renderer.h"
#include "frontend/diagnostics/spelling.h"

namespace drsc::driver {

std::optional<std::uint64_t> NumberOption::within(std::uint64_t least, std::uint64_t most) const {
  if (option_.getNumOccurrences() == 0) return std::nullopt;
  std::uint64_t value = 0;
  if (llvm::StringRef(option_).getAsInteger(10, value) || value < least || value > most) {
    throw UsageError(fmt::format("--{} takes a whole number from {} to {}, not {}",
                                 option_.ArgStr.str(), least, most,
                                 diagnostics::inQuotes(option_.getValue())));
  }
  return value;
}

std::string unknownChoice(std::string_view what, std::string_view typed,
                          const std::vector<std::string_view>& choices) {
  diagnostics::Speller speller(typed);
  for (const std::string_view choice : choices) speller.offer(choice);
  return fmt::format("unknown {} {}; {}", what, diagnostics::inQuotes(typed),
                     speller.best().empty()
                         ? fmt::format("choose from {}", fmt::join(choices, ", "))
                         : fmt::format("did you mean '{}'?", speller.best()));
}

void printDiagnostics(const Workspace& workspace) {
  llvm::raw_ostream& out = llvm::errs();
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

}  // namespace drsc::driver
