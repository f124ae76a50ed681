#pragma once

#include "runtime/fleet/scheduler.h"

// The terms on which a run gives the rows of completed missions to later ones. Its memory then goes
// by the work at hand, and stays in the processor's cache.
namespace drsc::fleet {

// A scheduler that looks no further into a task once it is settled. Its refs do not count up, so it
// cannot use View::openTasks, and a later event for a completed mission may come as a mere wake-up.
// Which refs come back depends on events still to come, so no choice may depend on a ref's number.
// That is why this header is not public.
class ForgetfulScheduler : public Scheduler {
 public:
  // Called for each task as it is created. What `task` stood for until now is gone.
  virtual void meet(TaskRef task) = 0;
};

}  // namespace drsc::fleet
