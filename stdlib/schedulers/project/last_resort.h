#pragma once

#include "runtime/project/scheduler.h"
#include "stdlib/support/budget.h"

// A search fixes the durations and the pauses first, so its failure proves nothing of others.
namespace drsc::schedulers::rcpsp {

enum class Resort : std::uint8_t {
  Verdict,  // only put the verdict right
  AnyPlan,
  LastingPlan,  // and give what is running as much more time as there is room for
};

// After a call that found no schedule, looks among all durations and pauses. The verdict is then
// Infeasible only if none of them would do. Where there is no such choice it does nothing.
void tryLastResort(const project::View& view, project::Plan& plan, Budget& budget, Resort resort);

}  // namespace drsc::schedulers::rcpsp
