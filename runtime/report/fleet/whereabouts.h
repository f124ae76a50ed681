#pragma once

#include "runtime/fleet/motion.h"
#include "runtime/report/fleet/history.h"

// Finds a resource's position at any moment of a finished run.
namespace drsc::report {

// Where the resource would have come to rest, had it been stopped at `time`.
fleet::Standing standingAt(const History& history, const model::Geography& geography,
                           model::ResourceId resource, Time time);

}  // namespace drsc::report
