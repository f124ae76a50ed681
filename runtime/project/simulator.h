#pragma once

#include "runtime/project/scheduler.h"
#include "runtime/trace/project_record.h"

// Runs a project: fires its events, calls the scheduler after them, and follows each plan.
namespace drsc::project {

// Plays a checked problem against a scheduler, and tells `sink` all that happens.
void simulate(const model::ProjectProblem& problem, Scheduler& scheduler,
              trace::BasicSink<trace::ProjectRecord>& sink);

}  // namespace drsc::project
