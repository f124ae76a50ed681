#include "frontend/driver/bench/suite_flags.h"

#include <fmt/core.h>

#include "frontend/driver/bench/variants.h"
#include "frontend/syntax/lexemes.h"

namespace drsc::driver {

bool SuiteFlags::fill(Suite& suite, const std::string& skipped) const {
  experiment::Grid grid = readGrid(varied_);
  std::vector<Origin> days = findDays(grid, skipped);
  const model::Variant common = variant_.read();
  for (Origin& day : days) day.variant = common;
  return suite.fill(days, std::move(grid));
}

std::vector<Origin> SuiteFlags::findDays(const experiment::Grid& grid,
                                         const std::string& skipped) const {
  const auto timesVaried = [&](std::string_view name) {
    return std::ranges::count(grid.parameters, name, &experiment::Parameter::name);
  };
  const auto recipePaths = llvm::count_if(paths_, [](const std::string& path) {
    return syntax::languageOf(path) == syntax::Language::Recipe;
  });
  if (!paths_.empty() && recipePaths == 0 && recipe_.empty() && fleet_.empty() && !count_.isGiven())
    return findScenarios({paths_.begin(), paths_.end()}, skipped);

  const auto recipes = recipePaths + (recipe_.empty() ? 0 : 1) + timesVaried("recipe");
  if (paths_.empty() && recipes == 0)
    throw UsageError("name scenarios, or folders of them, or a --recipe to draw them from");
  if (recipePaths < std::ssize(paths_))
    throw UsageError("--recipe, --problem and --count draw scenarios, so name none beside them");
  if (recipes > 1) throw UsageError("name one recipe, or compare several with --vary recipe=A,B");
  if ((fleet_.empty() ? 0 : 1) + timesVaried("problem") != 1)
    throw UsageError("a recipe needs its fleet: give --problem FLEET, or else --vary problem=A,B");
  constexpr std::uint64_t kUsualCount = 10;
  std::vector<Origin> days(count_.within(1, 1'000'000).value_or(kUsualCount));
  for (std::size_t i = 0; i < days.size(); ++i)
    days[i] = {paths_.empty() ? recipe_.getValue() : paths_[0], fleet_, i + 1};
  return days;
}

std::vector<std::string> SuiteFlags::asArguments() const {
  std::vector<std::string> arguments;
  if (!recipe_.empty()) arguments.push_back("--recipe=" + recipe_);
  if (!fleet_.empty()) arguments.push_back("--problem=" + fleet_);
  count_.echo(arguments);
  for (const std::string& each : varied_) arguments.push_back("--vary=" + each);
  const model::Variant common = variant_.read();
  for (const auto& [name, value] : common.set)
    arguments.push_back(fmt::format("--set={}={}", name, value));
  for (const std::string& name : common.without) arguments.push_back("--without=" + name);
  arguments.emplace_back("--");
  arguments.insert(arguments.end(), paths_.begin(), paths_.end());
  return arguments;
}

}  // namespace drsc::driver
