#pragma once

#include <optional>
#include <string>

#include "runtime/model/investment_problem.h"
#include "runtime/model/scheduler.h"

// What passes between an investment's simulator and its scheduler.
namespace drsc::investment {

// An investment problem has no events, so there is nothing to hide.
using View = model::InvestmentProblem;

// An empty plan is always valid.
struct Plan {
  Table<model::InvestmentId, std::optional<Time>> periods;  // in which each activity starts
  std::optional<model::Money> bound;                        // no plan has a higher objective
  std::string remark;
};

// It is called once.
using Scheduler = BasicScheduler<View, Plan>;

}  // namespace drsc::investment
