#pragma once

#include "runtime/fleet/plan.h"
#include "runtime/fleet/view.h"
#include "runtime/model/scheduler.h"

namespace drsc::fleet {

// It gets the plan in force, less the visits that are over or that events have cancelled. An empty
// plan is always valid.
using Scheduler = BasicScheduler<View, Plan>;

}  // namespace drsc::fleet
