#pragma once

#include "stdlib/schedulers/fleet/lns/vocabulary.h"
#include "stdlib/support/budget.h"
#include "stdlib/support/random.h"

// The search of one `lns` call.
namespace drsc::schedulers::lns {

// Starts an empty solution from the plan in force, and improves it within the budget. It takes
// only `iterationsIfUnshaken` where the news has neither cost the plan a mission nor made room for
// one.
void search(Solution& solution, const Budget& budget, std::uint64_t iterationsIfUnshaken,
            Random& random);

}  // namespace drsc::schedulers::lns
