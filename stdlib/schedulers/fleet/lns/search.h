#pragma once

#include "stdlib/schedulers/fleet/lns/vocabulary.h"
#include "stdlib/support/budget.h"
#include "stdlib/support/random.h"

// The search of one `lns` call.
namespace drsc::schedulers::lns {

// Starts an empty solution from the plan in force, and improves it within the budget.
void search(Solution& solution, const Budget& budget, Random& random);

}  // namespace drsc::schedulers::lns
