#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "runtime/investment/scheduler.h"
#include "stdlib/support/budget.h"

// The problem and the plans that all the investment schedulers work on.
namespace drsc::schedulers::drctsp {

using model::Money;
using Index = std::uint32_t;
using Period = std::int32_t;  // counted from zero

// By activity. Portfolio::periods stands for never.
using Starts = std::vector<Period>;

// An investment problem made ready for search. It has only the activities that can start in time,
// each after its predecessors, and none of the arcs that others imply (the paper's arc removal).
struct Portfolio {
  struct Activity {
    model::InvestmentId id;
    Money cost = 0;
    Money profit = 0;
    Period earliest = 0;
    std::vector<Index> predecessors;
    std::vector<Index> successors;
  };

  explicit Portfolio(const model::InvestmentProblem& problem);

  Index size() const { return static_cast<Index>(activities.size()); }
  Starts nothing() const { return Starts(activities.size(), periods); }
  // What it adds to the objective if it starts then.
  Money gain(Index index, Period period) const {
    return period == periods
               ? 0
               : activities[index].profit * (periods - period) - activities[index].cost;
  }
  bool isAvailable(Index index, Period period, const Starts& starts) const {
    for (const Index before : activities[index].predecessors) {
      if (starts[before] >= period) return false;
    }
    return true;
  }
  Money valueOf(const Starts& starts) const;
  bool isAffordable(const Starts& starts) const;
  // If cash were no object, and nothing had to be bought for its successors' sake.
  Money plainBound() const;
  void writeTo(investment::Plan& plan, const Starts& starts) const;

  Period periods = 0;
  Time firstPeriod = 0;
  Money budget = 0;
  std::vector<Activity> activities;

 private:
  void removeImpliedArcs();
};

// The paper's first local search: drops each activity that loses money and that nothing needs.
void dropLosers(const Portfolio& portfolio, Starts& starts);
// Its second: drops each activity with all that follow it, if together they lose money.
void dropLosingBranches(const Portfolio& portfolio, Starts& starts, Budget& budget);

}  // namespace drsc::schedulers::drctsp
