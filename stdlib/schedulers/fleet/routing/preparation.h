#pragma once

#include "stdlib/schedulers/fleet/routing/inserter.h"
#include "stdlib/support/budget.h"

namespace drsc::schedulers::routing {

// A mission is held up if it has a task that needs a resource that is down, or yet to come. This
// plans the other tasks of such missions where they displace nothing, so that the resource does
// not come too late for them. It stops at `endsAt`, a share of the time limit.
void prepareHeldUpMissions(Solution& solution, Inserter& inserter, const Budget& budget,
                           double endsAt);

}  // namespace drsc::schedulers::routing
