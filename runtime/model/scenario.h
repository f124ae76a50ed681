#pragma once

#include <variant>

#include "runtime/model/fleet_problem.h"

namespace drsc::model {

// One alternative per kind of problem. Shared code visits it and overloads do the rest.
using Scenario = std::variant<FleetProblem>;

}  // namespace drsc::model
