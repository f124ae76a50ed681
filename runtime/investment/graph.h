#pragma once

#include <vector>

#include "runtime/model/investment_problem.h"

// What follows from an investment problem's precedences alone.
namespace drsc::investment {

// Each activity after its predecessors. Those on a cycle, or behind one, are left out.
std::vector<model::InvestmentId> topologicalOrder(const model::InvestmentProblem& problem);

// When each could start if cash were no object.
Table<model::InvestmentId, Time> earliestPeriods(const model::InvestmentProblem& problem);

// What it adds to the objective if it starts in `period`.
inline model::Money gainOf(const model::InvestmentProblem& problem, model::InvestmentId id,
                           Time period) {
  const model::Investment& activity = problem.activities[id];
  return activity.profit * (problem.horizon.to - period + 1) - activity.cost;
}

}  // namespace drsc::investment
