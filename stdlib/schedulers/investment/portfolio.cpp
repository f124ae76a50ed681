#include "stdlib/schedulers/investment/portfolio.h"

#include <llvm/ADT/BitVector.h>

#include <algorithm>

#include "runtime/investment/graph.h"

namespace drsc::schedulers::drctsp {

Portfolio::Portfolio(const model::InvestmentProblem& problem)
    : periods(static_cast<Period>(problem.horizon.to - problem.horizon.from + 1)),
      firstPeriod(problem.horizon.from),
      budget(problem.budget) {
  const auto earliest = investment::earliestPeriods(problem);
  Table<model::InvestmentId, Index> indices(problem.activities.size());
  for (const model::InvestmentId id : investment::topologicalOrder(problem)) {
    if (earliest[id] > problem.horizon.to) continue;
    const model::Investment& given = problem.activities[id];
    indices[id] = size();
    activities.push_back(
        {id, given.cost, given.profit, static_cast<Period>(earliest[id] - firstPeriod)});
    for (const model::InvestmentId before : given.after)
      activities.back().predecessors.push_back(indices[before]);
  }
  removeImpliedArcs();
  for (Index index = 0; index < size(); ++index) {
    for (const Index before : activities[index].predecessors)
      activities[before].successors.push_back(index);
  }
}

void Portfolio::removeImpliedArcs() {
  // It takes a bit for each pair, and only saves time.
  constexpr Index kMostActivities = 10'000;
  if (size() > kMostActivities) return;
  std::vector<llvm::BitVector> ancestors;
  for (Activity& activity : activities) {
    llvm::BitVector own(static_cast<unsigned>(ancestors.size()));
    std::vector<Index> given = std::exchange(activity.predecessors, {});
    std::sort(given.rbegin(), given.rend());
    for (const Index before : given) {
      if (own[before]) continue;
      activity.predecessors.push_back(before);
      own.set(before) |= ancestors[before];
    }
    ancestors.push_back(std::move(own));
  }
}

Money Portfolio::valueOf(const Starts& starts) const {
  Money value = budget;
  for (Index index = 0; index < size(); ++index) value += gain(index, starts[index]);
  return value;
}

bool Portfolio::isAffordable(const Starts& starts) const {
  std::vector<std::pair<Money, Money>> bought(periods + 1);  // costs, and profits
  for (Index index = 0; index < size(); ++index) {
    bought[starts[index]].first += activities[index].cost;
    bought[starts[index]].second += activities[index].profit;
  }
  Money cash = budget;
  Money income = 0;
  for (Period period = 0; period < periods; income += bought[period++].second) {
    if ((cash += income - bought[period].first) < 0) return false;
  }
  return true;
}

Money Portfolio::plainBound() const {
  Money bound = budget;
  for (Index index = 0; index < size(); ++index)
    bound += std::max<Money>(gain(index, activities[index].earliest), 0);
  return bound;
}

void Portfolio::writeTo(investment::Plan& plan, const Starts& starts) const {
  for (Index index = 0; index < size(); ++index) {
    if (starts[index] < periods) plan.periods[activities[index].id] = firstPeriod + starts[index];
  }
}

// A loser never pays back its cost, so without it there is more cash in every period.
void dropLosers(const Portfolio& portfolio, Starts& starts) {
  for (Index index = portfolio.size(); index-- > 0;) {
    if (portfolio.gain(index, starts[index]) >= 0) continue;
    const std::vector<Index>& successors = portfolio.activities[index].successors;
    if (std::all_of(successors.begin(), successors.end(),
                    [&](Index next) { return starts[next] == portfolio.periods; }))
      starts[index] = portfolio.periods;
  }
}

void dropLosingBranches(const Portfolio& portfolio, Starts& starts, Budget& budget) {
  std::vector<std::pair<Index, Period>> branch;
  for (Index root = portfolio.size(); root-- > 0 && budget.used() < 1;) {
    Money gain = 0;
    branch.clear();
    const auto drop = [&](Index index) {
      if (starts[index] == portfolio.periods) return;
      gain += portfolio.gain(index, starts[index]);
      branch.emplace_back(index, std::exchange(starts[index], portfolio.periods));
    };
    drop(root);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way
    for (std::size_t i = 0; i < branch.size(); ++i) {
      for (const Index next : portfolio.activities[branch[i].first].successors) drop(next);
    }
    budget.spend(4 * branch.size());
    // A branch that loses in the end may still have paid for something on the way.
    if (gain < 0 && portfolio.isAffordable(starts)) continue;
    for (const auto& [index, period] : branch) starts[index] = period;
  }
}

}  // namespace drsc::schedulers::drctsp
