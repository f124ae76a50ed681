#pragma once

#include "runtime/model/fleet_problem.h"

namespace drsc::generators {

// Drops the capabilities that no task has, and the places, other than bases, that none visits.
void dropUnusedDeclarations(model::FleetProblem& problem);

}  // namespace drsc::generators
