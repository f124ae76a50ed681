#pragma once

#include <string>

#include "runtime/model/fleet_problem.h"

namespace drsc::model {

// A hash of what the problem means, imports included: comments, layout and encoding do not count.
std::string fingerprint(const FleetProblem& problem);

}  // namespace drsc::model
