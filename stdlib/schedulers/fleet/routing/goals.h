#pragma once

#include "stdlib/schedulers/fleet/routing/instance.h"

namespace drsc::schedulers::routing {

// The last step in building an instance: groups its jobs into goals, and values them.
void formGoals(Instance& instance);

}  // namespace drsc::schedulers::routing
