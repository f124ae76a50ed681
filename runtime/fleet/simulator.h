#pragma once

#include "runtime/fleet/scheduler.h"
#include "runtime/model/fleet_problem.h"
#include "runtime/trace/record.h"

namespace drsc::fleet {

// Plays a checked problem against a scheduler, and tells `sink` all that happens.
void simulate(const model::FleetProblem& problem, Scheduler& scheduler, trace::Sink& sink);

}  // namespace drsc::fleet
