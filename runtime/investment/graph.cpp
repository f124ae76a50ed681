#include "runtime/investment/graph.h"

#include <algorithm>

namespace drsc::investment {

using model::InvestmentId;

std::vector<InvestmentId> topologicalOrder(const model::InvestmentProblem& problem) {
  Table<InvestmentId, std::vector<InvestmentId>> successors(problem.activities.size());
  Table<InvestmentId, std::size_t> waitsFor;
  std::vector<InvestmentId> order;
  for (const InvestmentId id : problem.activities.ids()) {
    for (const InvestmentId before : problem.activities[id].after) successors[before].push_back(id);
    waitsFor.add(problem.activities[id].after.size());
    if (waitsFor[id] == 0) order.push_back(id);
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const InvestmentId next : successors[order[i]]) {
      if (--waitsFor[next] == 0) order.push_back(next);
    }
  }
  return order;
}

Table<InvestmentId, Time> earliestPeriods(const model::InvestmentProblem& problem) {
  Table<InvestmentId, Time> earliest(problem.activities.size());
  for (const InvestmentId id : topologicalOrder(problem)) {
    earliest[id] = problem.horizon.from;
    for (const InvestmentId before : problem.activities[id].after) {
      earliest[id] = std::max(earliest[id], earliest[before] + 1);
    }
  }
  return earliest;
}

}  // namespace drsc::investment
