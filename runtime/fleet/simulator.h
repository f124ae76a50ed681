#pragma once

#include <stdexcept>

#include "runtime/fleet/scheduler.h"
#include "runtime/model/fleet_problem.h"
#include "runtime/trace/record.h"

namespace drsc::fleet {

// The scheduler threw, or gave an invalid plan. The message names the time and the rule.
class SchedulerFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Plays a checked problem against a scheduler, and tells `sink` all that happens.
void simulate(const model::FleetProblem& problem, Scheduler& scheduler, trace::Sink& sink);

}  // namespace drsc::fleet
