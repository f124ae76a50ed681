#include "frontend/driver/bench/variants.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Regex.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/command.h"

namespace drsc::driver {
namespace {

using diagnostics::inQuotes;
using llvm::StringRef;

constexpr std::size_t kMostVariants = 10'000;

void limitVariants(std::size_t count) {
  if (count > kMostVariants)
    throw UsageError(fmt::format("a sweep has {} variants at most", kMostVariants));
}

// FROM..TO or FROM..TO:STEP, each perhaps with the same unit.
void addRange(StringRef item, std::vector<std::string>& values) {
  static const llvm::Regex kRange(
      R"(^(-?[0-9]{1,15})([a-z%]*)\.\.(-?[0-9]{1,15})([a-z%]*)(:([0-9]{1,15})([a-z%]*))?$)");
  llvm::SmallVector<StringRef> parts;
  const auto number = [&](std::size_t i) { return std::stoll(parts[i].str()); };
  const auto fitsUnit = [&](std::size_t i) { return parts[i].empty() || parts[i] == parts[4]; };
  if (!kRange.match(item, &parts) || !fitsUnit(2) || !fitsUnit(7) || number(1) > number(3) ||
      (!parts[6].empty() && number(6) == 0)) {
    throw UsageError(
        fmt::format("a range rises in whole numbers of one unit, as in 1..6 or 0min..60min:15min, "
                    "and {} does not",
                    inQuotes(item)));
  }
  const std::int64_t step = parts[6].empty() ? 1 : number(6);
  for (std::int64_t value = number(1); value <= number(3); value += step) {
    values.push_back(std::to_string(value) + parts[4].str());
    limitVariants(values.size());
  }
}

// A comma within double quotes is part of a name.
StringRef takeListItem(StringRef& list) {
  bool isQuoted = false;
  const StringRef item =
      list.take_until([&](char c) { return !(isQuoted ^= c == '"') && c == ','; });
  list = list.drop_front(item.size());
  return item.trim();
}

std::string unquoted(StringRef value) {
  const bool isQuoted = value.size() > 1 && value.front() == '"' && value.back() == '"';
  return (isQuoted ? value.drop_front().drop_back() : value).str();
}

bool isWordOfWithout(StringRef value) {
  return value == "none" || value == "each-base" || value == "each-resource";
}

void checkGrid(const experiment::Grid& grid) {
  std::set<std::string> names;
  std::size_t size = 1;
  for (const experiment::Parameter& parameter : grid.parameters) {
    if (!names.insert(parameter.name).second)
      throw UsageError(fmt::format("--vary names {} twice", inQuotes(parameter.name)));
    std::set<std::string> values;
    for (const std::string& value : parameter.values) {
      if (!values.insert(value).second) {
        throw UsageError(fmt::format("--vary gives {} the value {} twice", inQuotes(parameter.name),
                                     inQuotes(value)));
      }
    }
    limitVariants(size *= values.size());
  }
}

}  // namespace

experiment::Grid readGrid(llvm::ArrayRef<std::string> written) {
  experiment::Grid grid;
  for (const StringRef text : written) {
    auto [name, list] = text.split('=');
    experiment::Parameter parameter = {name.trim().ltrim('$').str()};
    do {
      const StringRef item = takeListItem(list);
      if (parameter.name.empty() || item.empty()) {
        throw UsageError(
            fmt::format("--vary takes NAME=LIST, as in crews=1..6 or without=none,comox, not {}",
                        inQuotes(text)));
      }
      const bool takesNames =
          parameter.name == "without" || parameter.name == "recipe" || parameter.name == "problem";
      if (item.contains("..") && !takesNames) {
        addRange(item, parameter.values);
      } else {
        parameter.values.push_back(item.str());
      }
    } while (list.consume_front(","));
    grid.parameters.push_back(std::move(parameter));
  }
  checkGrid(grid);
  return grid;
}

bool nameEach(experiment::Grid& grid, llvm::ArrayRef<Origin> days, DayLoader& loader) {
  const auto without = std::ranges::find(grid.parameters, "without", &experiment::Parameter::name);
  if (without == grid.parameters.end()) return true;
  const bool wantsBases = llvm::is_contained(without->values, "each-base");
  if (!wantsBases && !llvm::is_contained(without->values, "each-resource")) return true;
  if (without->values.size() > 1)
    throw UsageError("each-base and each-resource stand alone, and bring 'none' with them");

  without->values = {"none"};
  std::set<std::string> names;
  for (const Origin& origin : days) {
    for (std::size_t variant = 0; variant < grid.size(); ++variant) {
      const auto day = loader.load(variantOf(origin, grid, variant));
      if (!day) return false;
      const auto* fleet = std::get_if<model::FleetProblem>(&day->scenario);
      if (fleet == nullptr) throw UsageError("only a fleet has bases and resources to do without");
      for (const model::Resource& resource : fleet->resources)
        names.insert(wantsBases ? fleet->declarations.places[resource.base].name : resource.name);
    }
  }
  for (const std::string& name : names)
    without->values.push_back(isWordOfWithout(name) ? '"' + name + '"' : name);
  checkGrid(grid);
  return true;
}

Origin variantOf(Origin day, const experiment::Grid& grid, std::size_t variant) {
  for (std::size_t i = 0; i < grid.parameters.size(); ++i) {
    const std::string& name = grid.parameters[i].name;
    const std::string& value = grid.parameters[i].values[grid.valueOf(variant, i)];
    if (name == "without") {
      if (value != "none") day.variant.without.push_back(unquoted(value));
    } else if (day.isDrawn() && (name == "recipe" || name == "problem")) {
      (name == "recipe" ? day.path : day.fleet) = unquoted(value);
    } else {
      day.variant.set.push_back({name, value});
    }
  }
  return day;
}

}  // namespace drsc::driver
