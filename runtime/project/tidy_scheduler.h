#pragma once

#include "runtime/project/scheduler.h"

namespace drsc::project {

// A scheduler that does not need the bookings of closed activities put back after its call. Putting
// them back takes time for every activity so far, which would make a long run quadratic.
class TidyScheduler : public Scheduler {};

}  // namespace drsc::project
