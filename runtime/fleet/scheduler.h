#pragma once

#include "runtime/fleet/plan.h"
#include "runtime/fleet/view.h"

namespace drsc::fleet {

// One scheduler serves one run, and may keep state between calls.
class Scheduler {
 public:
  virtual ~Scheduler() = default;

  // Called whenever events have changed the problem. `plan` is the plan in force, less the visits
  // that are over or that events have cancelled. It must be valid on return, as an empty one is.
  virtual void replan(const View& view, Plan& plan) = 0;
};

}  // namespace drsc::fleet
