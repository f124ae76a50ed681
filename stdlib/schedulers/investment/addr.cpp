#include "stdlib/schedulers/investment/addr.h"

#include <algorithm>
#include <cmath>

namespace drsc::schedulers::drctsp {

Starts Addr::build(const Portfolio& portfolio, Random& random, Budget& budget) const {
  std::vector<double> ratings;
  std::vector<std::size_t> waitsFor;
  std::vector<Index> available;
  for (const Portfolio::Activity& activity : portfolio.activities) {
    const Money earnings =
        activity.profit * (weighsEarliness ? portfolio.periods - activity.earliest : 1);
    if (activity.predecessors.empty()) available.push_back(static_cast<Index>(ratings.size()));
    ratings.push_back(earnings == 0
                          ? INFINITY
                          : static_cast<double>(activity.cost) / static_cast<double>(earnings));
    waitsFor.push_back(activity.predecessors.size());
  }

  Starts starts = portfolio.nothing();
  Money cash = portfolio.budget;
  Money income = 0;
  for (Period period = 0; period < portfolio.periods && budget.timeUsed() < 1; ++period) {
    cash += income;
    const bool isCut = cuttingTime < 1 && period + 1 >= cuttingTime * portfolio.periods;
    // The best come last, so that a draw among them is cheap to take out.
    std::vector<Index> list = std::exchange(available, {});
    std::sort(list.begin(), list.end(), [&](Index a, Index b) {
      return std::pair(ratings[a], a) > std::pair(ratings[b], b);
    });
    budget.spend(20 * list.size() + 1);
    while (!list.empty()) {
      const auto among =
          static_cast<std::size_t>(std::ceil(alpha * static_cast<double>(list.size()) - 1e-9));
      const auto drawn = list.end() - 1 - static_cast<std::ptrdiff_t>(random.below(among));
      const Index index = *drawn;
      list.erase(drawn);
      const Portfolio::Activity& activity = portfolio.activities[index];
      const auto earnings = static_cast<double>(activity.profit * (portfolio.periods - period));
      if (isCut && margin * earnings <= static_cast<double>(activity.cost)) continue;
      if (activity.cost > cash) {
        available.push_back(index);
        continue;
      }
      starts[index] = period;
      cash -= activity.cost;
      income += activity.profit;
      for (const Index next : activity.successors) {
        if (--waitsFor[next] == 0) available.push_back(next);
      }
    }
  }
  return starts;
}

Calibration::Calibration(const Portfolio& portfolio, bool withEnhancements, Random& random,
                         Budget& budget, double until)
    : best(portfolio.nothing()) {
  constexpr int kRuns = 20;
  Money bestValue = -1;
  // Run by run, so that all values have been tried if the time runs out.
  const auto calibrate = [&](auto Addr::*parameter, int first, int last, double step,
                             double share) {
    Addr trial = addr;
    Money bestHere = -1;
    for (int run = 0; run < kRuns; ++run) {
      for (int value = first; value <= last; ++value) {
        if (bestHere >= 0 && budget.used() >= until * share) return;
        trial.*parameter =
            static_cast<std::remove_reference_t<decltype(trial.*parameter)>>(value * step);
        Starts starts = trial.build(portfolio, random, budget);
        const Money reached = portfolio.valueOf(starts);
        if (reached > bestHere) addr = trial;
        if (reached > bestValue) best = std::move(starts);
        bestHere = std::max(bestHere, reached);
        bestValue = std::max(bestValue, reached);
      }
    }
  };
  calibrate(&Addr::alpha, 1, 20, 0.05, withEnhancements ? 0.5 : 1);
  if (!withEnhancements) return;
  calibrate(&Addr::cuttingTime, 2, 10, 0.1, 0.8);
  calibrate(&Addr::margin, 10, 14, 0.1, 0.95);
  calibrate(&Addr::weighsEarliness, 0, 1, 1, 1);
}

}  // namespace drsc::schedulers::drctsp
