#include "stdlib/generators/investment.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stdlib/support/random.h"

namespace drsc::generators {
namespace {

// The square root of the count, or past 1,000 its cube root, rounded down.
Duration usualPeriods(std::size_t activities) {
  std::size_t root = 1;
  while ((root + 1) * (root + 1) * (activities > 1000 ? root + 1 : 1) <= activities) ++root;
  return static_cast<Duration>(root);
}

std::set<std::size_t> drawPredecessors(const InvestmentOptions& options, std::size_t index,
                                       Random& random) {
  std::set<std::size_t> chosen;
  if (options.kind == InvestmentOptions::Class::B) {
    for (std::size_t before = 0; before < index; ++before) {
      if (random.chance(0.2)) chosen.insert(before);
    }
  } else if (10 * index >= options.activities) {
    const std::size_t count = std::min(1 + random.below(5), index);
    while (chosen.size() < count) chosen.insert(random.below(index));
  }
  return chosen;
}

}  // namespace

model::InvestmentProblem generateInvestment(const InvestmentOptions& options, std::uint64_t seed) {
  Random random(seed);
  model::InvestmentProblem problem = {
      {1, options.periods.value_or(usualPeriods(options.activities))}, options.budget};
  for (std::size_t index = 0; index < options.activities; ++index) {
    model::Investment activity = {fmt::format("t{}", index + 1), random.between(1, 50),
                                  random.between(1, 10)};
    for (const std::size_t before : drawPredecessors(options, index, random))
      activity.after.emplace_back(before);
    problem.activities.add(std::move(activity));
  }
  return problem;
}

}  // namespace drsc::generators
