#pragma once

#include <variant>

#include "runtime/model/fleet_problem.h"
#include "runtime/model/investment_problem.h"
#include "runtime/model/project_problem.h"

// What the front end hands to the runtime: a checked problem of any kind.
namespace drsc::model {

// One alternative per kind of problem. Shared code visits it and overloads do the rest.
using Scenario = std::variant<FleetProblem, ProjectProblem, InvestmentProblem>;

inline std::string_view kindOf(const Scenario& scenario) {
  return std::visit([](const auto& problem) { return problem.kKind; }, scenario);
}

}  // namespace drsc::model
