#include <fmt/core.h>
#include <llvm/ADT/ScopeExit.h>

#include "frontend/driver/families.h"
#include "frontend/driver/output_file.h"
#include "frontend/format/printer.h"
#include "frontend/source/generated.h"

namespace drsc::driver {
namespace {

class GenCommand final : public Command {
 public:
  GenCommand() : Command("gen", "Write random scenarios") {}

  std::vector<std::string_view> words() const override { return namesOf(families_); }

  Exit run() override {
    if (output_.family.empty()) {
      throw UsageError(
          "name a family of scenarios: missions, coastwatch, pacific, news, reactive, taskgraph "
          "or investment");
    }
    const Family& family = chooseMode(subcommand, "family", output_.family, families_);
    if (!output_.base.empty() && family.name != "reactive") {
      throw UsageError(fmt::format("'gen {}' takes no file; -o names the output", family.name));
    }
    if (!family.hasVariants() && output_.variant.read() != model::Variant()) {
      throw UsageError(
          fmt::format("'gen {}' reads no file, so it takes no --set or --without", family.name));
    }
    return family.run();
  }

  std::optional<model::Scenario> draw(const std::string& family, const std::string& base,
                                      std::span<const Flag> flags) {
    std::vector<std::string_view> names;
    for (const auto& entry : subcommand.OptionsMap) {
      if (!describesScenario(*entry.second)) continue;
      names.push_back(entry.getKey());
      forget(*entry.second);
    }
    llvm::sort(names);
    output_.family = family;
    output_.base = base;
    for (const auto& [name, value] : flags) {
      cl::Option* option = subcommand.OptionsMap.lookup(names[choose("flag", name, names)]);
      if (option->getNumOccurrences() > 0 && option->getNumOccurrencesFlag() == cl::Optional)
        throw UsageError(fmt::format("--{} takes only one value", name));
      if (cl::ProvidePositionalOption(option, value, 0))
        throw UsageError(fmt::format("--{} cannot take that value", name));
    }
    std::optional<model::Scenario> drawn;
    output_.keeper = &drawn;
    const auto release = llvm::make_scope_exit([this] { output_.keeper = nullptr; });
    run();
    return drawn;
  }

 private:
  // The others say what to write, and where.
  bool describesScenario(const cl::Option& option) {
    const llvm::StringRef name = option.ArgStr;
    return option.Subs.contains(&subcommand) && name != "o" && name != "count" &&
           name != "show-recipe";
  }

  // LLVM 14 resets only a flag that has a default, so each is emptied first.
  static void forget(cl::Option& option) {
    if (option.getNumOccurrences() == 0) return;
    option.reset();
    option.addOccurrence(0, option.ArgStr,
                         option.getValueExpectedFlag() == cl::ValueRequired ? "" : "false");
    option.reset();
  }

  GenOutput output_{subcommand};
  std::array<std::unique_ptr<Family>, 7> families_ = {
      makeMissionsFamily(output_),  makeCoastwatchFamily(output_), makePacificFamily(output_),
      makeNewsFamily(output_),      makeReactiveFamily(output_),   makeTaskGraphFamily(output_),
      makeInvestmentFamily(output_)};
};

}  // namespace

void Family::need(bool isGiven, std::string_view flag) const {
  if (!isGiven) throw UsageError(fmt::format("'gen {}' needs {}", name, flag));
}

Exit GenOutput::write(const Source& source,
                      llvm::function_ref<model::Scenario(std::uint64_t)> generate) const {
  const std::uint64_t first = seed_.within(0, kLargestSeed / 2).value_or(1);
  if (keeper != nullptr) {
    *keeper = generate(first);
    return Exit::Done;
  }
  const auto count = count_.within(1, 1'000'000);
  if (count && path == "-") throw UsageError("--count needs -o FOLDER");
  if (count) createFolder(path);
  const std::uint64_t last = first + count.value_or(1) - 1;
  // Padded so that the files sort by seed.
  const std::size_t digits = std::max<std::size_t>(std::to_string(last).size(), 4);
  for (std::uint64_t seed = first; seed <= last; ++seed) {
    OutputFile output(
        count ? fmt::format("{}/{}-{:0{}}.drs", path.getValue(), source.stem, seed, digits)
              : path.getValue(),
        source.inputs);
    output.stream() << source::kGeneratedOpening << '\n';
    format::printComment(
        fmt::format("drsc gen {}{} --seed {}", source.command, flagsFor(variant.read()), seed),
        output.stream());
    output.stream() << '\n';
    format::print(generate(seed), output.stream());
    output.commit();
  }
  return Exit::Done;
}

Command& genCommand() {
  static GenCommand command;
  return command;
}

std::optional<model::Scenario> drawScenario(const std::string& family, const std::string& base,
                                            std::span<const Flag> flags) {
  return static_cast<GenCommand&>(genCommand()).draw(family, base, flags);
}

}  // namespace drsc::driver
