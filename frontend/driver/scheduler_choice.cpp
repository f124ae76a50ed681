#include "frontend/driver/scheduler_choice.h"

#include <fmt/format.h>

namespace drsc::driver {
namespace {

void readOption(std::string_view scheduler, std::span<const schedulers::OptionKind> kinds,
                llvm::StringRef text, schedulers::Options& options) {
  if (kinds.empty()) throw UsageError(fmt::format("the scheduler '{}' has no options", scheduler));
  const auto [name, value] = text.split('=');
  std::vector<std::string_view> names;
  for (const schedulers::OptionKind& kind : kinds) names.push_back(kind.name);
  const schedulers::OptionKind& kind =
      kinds[choose(fmt::format("option of {}", scheduler), name, names)];
  options.values[kind.name] =
      kind.words.empty()
          ? parseReal(fmt::format("the option '{}'", kind.name), value, kNumberLimit)
          : static_cast<double>(choose(kind.name, value, {kind.words.data(), kind.words.size()}));
}

}  // namespace

void SchedulerChoice::checkName() const {
  std::vector<std::string_view> names;
  schedulers::forEachEntry([&](const auto& entry) {
    if (!llvm::is_contained(names, entry.name)) names.push_back(entry.name);
  });
  if (!name.empty()) choose("scheduler", name, names);
}

template <class Problem>
SchedulerChoice::Made<Problem> SchedulerChoice::make(const Problem& problem,
                                                     schedulers::Options common) const {
  const auto entries = schedulers::all<Problem>();
  const auto* entry = name.empty() ? entries.data() : schedulers::find<Problem>(name);
  if (entry == nullptr) {
    std::vector<std::string_view> names;
    for (const auto& each : entries) names.push_back(each.name);
    throw UsageError(fmt::format("the scheduler '{}' does not take {} problems; choose from {}",
                                 name, Problem::kKind, fmt::join(names, ", ")));
  }
  for (const std::string& text : options) readOption(entry->name, entry->options, text, common);
  if (common.onModel && !entry->hasModel()) {
    throw UsageError(
        fmt::format("--emit-lp needs a scheduler that builds an integer program, and '{}' does not",
                    entry->name));
  }
  if (const std::string why = entry->whyNot == nullptr ? "" : entry->whyNot(problem);
      !why.empty()) {
    throw UsageError(
        fmt::format("the scheduler '{}' cannot run this problem: {}", entry->name, why));
  }
  return {std::string(entry->name), entry->make(common)};
}

template SchedulerChoice::Made<model::FleetProblem> SchedulerChoice::make(
    const model::FleetProblem&, schedulers::Options) const;
template SchedulerChoice::Made<model::ProjectProblem> SchedulerChoice::make(
    const model::ProjectProblem&, schedulers::Options) const;
template SchedulerChoice::Made<model::InvestmentProblem> SchedulerChoice::make(
    const model::InvestmentProblem&, schedulers::Options) const;

schedulers::Options LimitFlags::read() const {
  schedulers::Options options;
  options.iterations = iterations_.within(0, kLargestSeed);
  if (const auto limit = timeLimit_.within(1, kNumberLimit))
    options.timeLimit = std::chrono::milliseconds(*limit);
  if (weights_.getNumOccurrences() > 0) {
    const auto [removed, reallocated] = llvm::StringRef(weights_).split(',');
    options.weights = {static_cast<std::int64_t>(parseNumber(weights_, removed, 0, 1'000'000)),
                       static_cast<std::int64_t>(parseNumber(weights_, reallocated, 0, 1'000'000))};
  }
  return options;
}

}  // namespace drsc::driver
