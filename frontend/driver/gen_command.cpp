#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Path.h>

#include "frontend/driver/command.h"
#include "frontend/driver/output_file.h"
#include "frontend/format/printer.h"
#include "frontend/recipe/compile.h"
#include "frontend/source/files.h"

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
  GenCommand() : Command("gen", "Write random scenarios: missions or coastwatch") {}

  Exit run() override {
    if (family_.empty()) throw UsageError("name a family of scenarios: missions or coastwatch");
    const bool isBuiltIn = choose("family", family_, {"missions", "coastwatch"}) == 1;
    if (isBuiltIn ? !fleetPath_.empty() || !recipePath_.empty()
                  : fleetPath_.empty() || recipePath_.empty() || showRecipe_) {
      throw UsageError(
          "the forms are 'gen missions --problem FLEET --recipe RECIPE' and 'gen coastwatch "
          "[--show-recipe]'");
    }
    const std::uint64_t seed = seed_.within(0, kLargestSeed / 2).value_or(1);
    const auto count = count_.within(1, 1'000'000);
    if (count && outputPath_ == "-") throw UsageError("--count needs -o FOLDER");

    Workspace workspace;
    if (showRecipe_) {
      OutputFile output(outputPath_, {});
      output.stream() << embedded::coastwatchRecipe();
      output.commit();
      return Exit::Done;
    }
    const auto fleet =
        loadFleet(workspace, isBuiltIn ? "coastwatch" : fleetPath_.getValue(), isBuiltIn);
    const auto file =
        isBuiltIn ? workspace.add("<coastwatch recipe>", std::string(embedded::coastwatchRecipe()))
                  : workspace.load(recipePath_);
    const auto recipe =
        file ? recipe::compile(workspace, *file, fleet ? &*fleet : nullptr) : std::nullopt;
    printDiagnostics(workspace);
    if (!fleet || !recipe) return Exit::BadInput;

    if (count) createFolder();
    for (std::uint64_t each = seed; each < seed + count.value_or(1); ++each) {
      OutputFile output(count ? pathInSuite(each, seed + *count - 1) : outputPath_,
                        workspace.sources.paths);
      format::printComment("To make this scenario again:\n" + commandFor(each), output.stream());
      output.stream() << '\n';
      format::print(generators::generateMissions(*fleet, *recipe, each), output.stream());
      output.commit();
    }
    return Exit::Done;
  }

 private:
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

  std::string commandFor(std::uint64_t seed) const {
    const std::string files = recipePath_.empty()
                                  ? ""
                                  : fmt::format(" --problem {} --recipe {}", shellWord(fleetPath_),
                                                shellWord(recipePath_));
    return fmt::format("drsc gen {}{} --seed {}", family_.getValue(), files, seed);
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
