#include "runtime/temporal/profile.h"

namespace drsc::temporal {
namespace {

bool hasLess(Profile::Step a, Profile::Step b) { return a.amount < b.amount; }

}  // namespace

void Profile::addAll(std::span<const Change> changes) {
  std::vector<Step> jumps;
  jumps.reserve(steps_.size() + 2 * changes.size());
  std::int64_t previous = 0;
  for (const Step& step : steps_) {
    jumps.push_back({step.from, step.amount - previous});
    previous = step.amount;
  }
  for (const Change& change : changes) {
    if (change.during.from >= change.during.to) continue;
    jumps.push_back({change.during.from, change.by});
    jumps.push_back({change.during.to, -change.by});
  }
  std::sort(jumps.begin(), jumps.end(), [](Step a, Step b) { return a.from < b.from; });
  steps_.assign(1, {kBeforeAll, 0});
  for (const Step& jump : jumps) {
    if (jump.from != steps_.back().from) steps_.push_back({jump.from, steps_.back().amount});
    steps_.back().amount += jump.amount;
  }
}

std::span<const Profile::Step> Profile::stepsWithin(Window during) const {
  const std::size_t first = indexAt(during.from);
  return steps().subspan(first, std::max(indexAt(during.to - 1), first) - first + 1);
}

Profile::Step Profile::lowest(Window during) const {
  const auto within = stepsWithin(during);
  const Step least = *std::min_element(within.begin(), within.end(), hasLess);
  return {std::max(least.from, during.from), least.amount};
}

std::int64_t Profile::highest(Window during) const {
  const auto within = stepsWithin(during);
  return std::max_element(within.begin(), within.end(), hasLess)->amount;
}

Profile Profile::since(Time time) const {
  Profile rest;
  rest.steps_.assign(steps_.begin() + static_cast<std::ptrdiff_t>(indexAt(time)), steps_.end());
  rest.steps_.front().from = kBeforeAll;
  return rest;
}

Profile Profile::mirrored() const {
  Profile mirror(steps_.back().amount);
  for (std::size_t i = steps_.size() - 1; i > 0; --i) {
    mirror.steps_.push_back({-steps_[i].from, steps_[i - 1].amount});
  }
  return mirror;
}

}  // namespace drsc::temporal
