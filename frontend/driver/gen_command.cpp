#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>

#include "frontend/driver/command.h"
#include "frontend/driver/output_file.h"
#include "frontend/format/printer.h"
#include "frontend/recipe/compile.h"
#include "frontend/source/files.h"
#include "stdlib/generators/news.h"

namespace drsc::driver {
namespace {

// As one word of a shell command.
std::string shellWord(llvm::StringRef text) {
  const auto isPlain = [](char c) {
    return llvm::isAlnum(c) || llvm::StringRef("-_./+,:@").contains(c);
  };
  if (!text.empty() && llvm::all_of(text, isPlain)) return text.str();
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
  return word + "'";
}

class GenCommand final : public Command {
 public:
  GenCommand() : Command("gen", "Write random scenarios: missions, coastwatch or news") {}

  Exit run() override {
    if (family_.empty())
      throw UsageError("name a family of scenarios: missions, coastwatch or news");
    choose("family", family_, {"missions", "coastwatch", "news"});
    requireFor("missions", "--problem", !fleetPath_.empty(), true);
    requireFor("missions", "--recipe", !recipePath_.empty(), true);
    requireFor("coastwatch", "--show-recipe", showRecipe_);
    requireFor("news", "--activities", activities_.isGiven(), true);
    requireFor("news", "--arrivals", arrivals_.isGiven());
    requireFor("news", "--days", days_.isGiven());
    if (family_ == "news") return writeNews();
    if (!showRecipe_) return writeMissions();
    OutputFile output(outputPath_, {});
    output.stream() << embedded::coastwatchRecipe();
    output.commit();
    return Exit::Done;
  }

 private:
  void requireFor(std::string_view family, std::string_view flag, bool isGiven,
                  bool isNeeded = false) const {
    if (isGiven && family_.getValue() != family)
      throw UsageError(fmt::format("{} is for 'gen {}'", flag, family));
    if (!isGiven && isNeeded && family_.getValue() == family)
      throw UsageError(fmt::format("'gen {}' needs {}", family, flag));
  }

  Exit writeMissions() const {
    const bool isBuiltIn = family_ == "coastwatch";
    Workspace workspace;
    const auto fleet =
        loadFleet(workspace, isBuiltIn ? "coastwatch" : fleetPath_.getValue(), isBuiltIn);
    const auto file =
        isBuiltIn ? workspace.add("<coastwatch recipe>", std::string(embedded::coastwatchRecipe()))
                  : workspace.load(recipePath_);
    const auto recipe =
        file ? recipe::compile(workspace, *file, fleet ? &*fleet : nullptr) : std::nullopt;
    printDiagnostics(workspace);
    if (!fleet || !recipe) return Exit::BadInput;
    return writeSuite(isBuiltIn ? ""
                                : fmt::format(" --problem {} --recipe {}", shellWord(fleetPath_),
                                              shellWord(recipePath_)),
                      workspace.sources.paths, [&](std::uint64_t seed) {
                        return generators::generateMissions(*fleet, *recipe, seed);
                      });
  }

  Exit writeNews() const {
    generators::NewsOptions options = {*activities_.within(0, 1'000'000),
                                       arrivals_.within(0, 1'000'000).value_or(0)};
    options.days = static_cast<std::int64_t>(days_.within(1, 1'000'000).value_or(options.days));
    return writeSuite(fmt::format(" --activities {} --arrivals {} --days {}", options.activities,
                                  options.arrivals, options.days),
                      {},
                      [&](std::uint64_t seed) { return generators::generateNews(options, seed); });
  }

  // `flags` are the family's own, for the comment that says how to make each file again.
  Exit writeSuite(const std::string& flags, std::span<const std::string> inputs,
                  llvm::function_ref<model::Scenario(std::uint64_t)> generate) const {
    const std::uint64_t first = seed_.within(0, kLargestSeed / 2).value_or(1);
    const auto count = count_.within(1, 1'000'000);
    if (count && outputPath_ == "-") throw UsageError("--count needs -o FOLDER");
    if (count) createFolder();
    for (std::uint64_t seed = first; seed < first + count.value_or(1); ++seed) {
      OutputFile output(count ? pathInSuite(seed, first + *count - 1) : outputPath_.getValue(),
                        inputs);
      format::printComment(fmt::format("To make this scenario again:\ndrsc gen {}{} --seed {}",
                                       family_.getValue(), flags, seed),
                           output.stream());
      output.stream() << '\n';
      format::print(generate(seed), output.stream());
      output.commit();
    }
    return Exit::Done;
  }

  void createFolder() const {
    if (const std::error_code error =
            llvm::sys::fs::create_directories(outputPath_, true, llvm::sys::fs::all_all)) {
      throw source::IoError(
          fmt::format("cannot create '{}': {}", outputPath_.getValue(), error.message()));
    }
  }

  // Padded so that the files sort by seed.
  std::string pathInSuite(std::uint64_t seed, std::uint64_t lastSeed) const {
    const llvm::StringRef stem = recipePath_.empty() || recipePath_ == "-"
                                     ? llvm::StringRef(family_)
                                     : llvm::sys::path::stem(recipePath_);
    return fmt::format("{}/{}-{:0{}}.drs", outputPath_.getValue(), stem.str(), seed,
                       std::max<std::size_t>(std::to_string(lastSeed).size(), 4));
  }

  cl::opt<std::string> family_{cl::Positional, cl::desc("FAMILY"), cl::sub(subcommand)};
  cl::opt<std::string> fleetPath_{
      "problem", cl::desc("missions: a file of declarations, or a standard module"),
      cl::value_desc("FLEET"), cl::sub(subcommand)};
  cl::opt<std::string> recipePath_{"recipe", cl::desc("missions: what to draw"),
                                   cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<bool> showRecipe_{
      "show-recipe", cl::desc("coastwatch: write the built-in recipe, to start your own from"),
      cl::sub(subcommand)};
  NumberOption activities_{subcommand, "activities", "N", "news: the stories known at the start"};
  NumberOption arrivals_{subcommand, "arrivals", "K", "news: more, which come in one by one"};
  NumberOption days_{subcommand, "days", "D", "news: the length of the horizon (default: 10)"};
  NumberOption seed_{subcommand, "seed", "N", "The seed, or the first of a suite (default: 1)"};
  NumberOption count_{subcommand, "count", "N", "Write a suite of N scenarios into the folder -o"};
  cl::opt<std::string> outputPath_{"o", cl::desc("Write here, not to standard output"),
                                   cl::value_desc("PATH"), cl::init("-"), cl::sub(subcommand)};
};

}  // namespace

Command& genCommand() {
  static GenCommand command;
  return command;
}

}  // namespace drsc::driver
