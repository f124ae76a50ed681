#include <fmt/core.h>

#include <algorithm>

#include "frontend/diagnostics/spelling.h"
#include "frontend/recipe/draft.h"
#include "runtime/model/enum_table.h"

namespace drsc::recipe {
namespace {

using ast::recipe::Statement;
using diagnostics::Code;
using generators::Distribution;
using generators::EventKind;

// A thousandth of the language's limit leaves room for sums.
constexpr std::int64_t kLongest = kNumberLimit / 1000;
constexpr Domain kCount = {0, 10'000'000};
constexpr Domain kTime = {.most = kLongest, .isDuration = true};
constexpr Domain kPriority = {1, kLongest};
constexpr Domain kShare = {0, Fraction::kScale, true};

constexpr auto kTaskParameters = std::to_array<std::string_view>(
    {"numStatic", "numDynamic", "priority", "relativeTime", "work", "region", "destination",
     "waypoints", "legLength", "window", "slack", "speed", "spawn"});

template <class Field>
void read(Draft& draft, const Statement& setting, Domain domain, Field& field) {
  if (const auto value = draft.values.distribution(setting, domain)) field = *value;
}

void readProbability(Draft& draft, const Statement& setting, double& probability) {
  if (const auto value = draft.values.constant(setting, kShare)) {
    probability = Fraction{*value}.asDouble();
  }
}

std::vector<std::string_view> parametersOf(EventKind kind) {
  switch (kind) {
    case EventKind::Delay:
    case EventKind::ChangeDuration: return {"probability", "time", "relativeTime"};
    case EventKind::RemoveTask:
    case EventKind::RemoveMission: return {"probability", "relativeTime"};
    case EventKind::ChangePriority: return {"probability", "priority", "relativeTime"};
    case EventKind::DisableResource: return {"count", "probability", "time"};
    default: return {"count", "probability"};
  }
}

void readRegions(Draft& draft, const Statement& setting, std::vector<std::size_t>& regions) {
  for (const ast::Name& name : draft.values.names(setting, true)) {
    if (const auto region = resolve(draft, name, draft.regions, "region"))
      regions.push_back(*region);
  }
}

std::optional<std::string> setSpawnParameter(Draft& draft, generators::TaskRule& rule,
                                             const Statement& setting) {
  constexpr std::array<std::string_view, 2> kNames = {"probability", "relativeTime"};
  const auto index = draft.values.choose(setting.name, kNames, "a parameter of 'spawn'");
  if (!index) return std::nullopt;
  if (rule.spawns.empty()) {
    draft.workspace
        .report(Code::Misplaced, setting.qualifier->span,
                "there is no subtask for this to describe")
        .help("put spawn=TASK-TYPE before it");
    return std::nullopt;
  }
  if (*index == 0) readProbability(draft, setting, rule.spawns.back().probability);
  if (*index == 1) read(draft, setting, kShare, rule.spawns.back().relativeTime);
  return fmt::format("spawn {}.{}", rule.spawns.size(), kNames[*index]);
}

std::optional<std::string> setQualified(Draft& draft, generators::TaskRule& rule,
                                        const Statement& setting) {
  std::vector<std::string_view> names(kEventNames.begin(),
                                      kEventNames.begin() + generators::kTaskEventKinds);
  names.emplace_back("spawn");
  const auto index = draft.values.choose(*setting.qualifier, names, "an event of a task type");
  if (!index) return std::nullopt;
  if (*index == generators::kTaskEventKinds) return setSpawnParameter(draft, rule, setting);
  const auto name = setEventParameter(draft, EventKind(*index), rule.events[*index], setting);
  return name ? std::optional(fmt::format("{}.{}", names[*index], *name)) : std::nullopt;
}

}  // namespace

std::optional<std::string> setEventParameter(Draft& draft, EventKind kind,
                                             generators::EventRule& rule,
                                             const Statement& setting) {
  const std::vector<std::string_view> names = parametersOf(kind);
  const auto index = draft.values.choose(
      setting.name, names, fmt::format("a parameter of '{}'", entryFor(kEventNames, kind)));
  if (!index) return std::nullopt;
  const std::string_view name = names[*index];
  const bool inFractions = kind == EventKind::ChangeDuration;
  if (name == "probability") readProbability(draft, setting, rule.probability);
  if (name == "count") read(draft, setting, kCount, rule.count);
  if (name == "priority") read(draft, setting, kPriority, rule.size);
  if (name == "relativeTime") read(draft, setting, inFractions ? kShare : kTime, rule.relativeTime);
  if (name == "time") {
    const Domain change = {-Fraction::kScale, 9 * Fraction::kScale, true};
    const Domain time = {kind == EventKind::Delay ? -kLongest : 1, kLongest, false, true};
    read(draft, setting, inFractions ? change : time, rule.size);
  }
  return std::string(name);
}

bool isTaskParameter(std::string_view name) {
  return std::any_of(kTaskParameters.begin(), kTaskParameters.end(),
                     [&](std::string_view word) { return folded(word) == folded(name); });
}

std::optional<std::string> setTaskParameter(Draft& draft, generators::TaskRule& rule,
                                            const Statement& setting) {
  if (setting.qualifier) return setQualified(draft, rule, setting);
  const auto index =
      draft.values.choose(setting.name, kTaskParameters, "a parameter of a task type");
  if (!index) return std::nullopt;
  const std::string_view name = kTaskParameters[*index];
  if (name == "numStatic") read(draft, setting, kCount, rule.numStatic);
  if (name == "numDynamic") read(draft, setting, kCount, rule.numDynamic);
  if (name == "priority") read(draft, setting, kPriority, rule.priority);
  if (name == "relativeTime") read(draft, setting, kTime, rule.relativeTime);
  if (name == "work") read(draft, setting, kTime, rule.work);
  if (name == "region") readRegions(draft, setting, rule.regions);
  if (name == "destination") readRegions(draft, setting, rule.destinations);
  if (name == "waypoints") read(draft, setting, {0, 1000}, rule.waypoints);
  if (name == "legLength") read(draft, setting, {1, kLongest}, rule.legLength);
  if (name == "slack") read(draft, setting, kTime, rule.slack);
  if (name == "speed") rule.speed = draft.values.positiveReal(setting);
  if (name == "window") {
    constexpr std::array<std::string_view, 3> kRules = {"fleet", "fixed", "none"};
    for (const ast::Name& word : draft.values.names(setting, false)) {
      rule.window =
          generators::WindowRule(draft.values.choose(word, kRules, "a window rule").value_or(0));
    }
  }
  if (name != "spawn") return std::string(name);

  generators::Spawn& spawn = rule.spawns.emplace_back();
  for (const ast::Name& type : draft.values.names(setting, false)) {
    spawn.rule = resolve(draft, type, draft.taskRules, "heading under 'tasks'").value_or(0);
  }
  return fmt::format("spawn {}", rule.spawns.size());
}

}  // namespace drsc::recipe
