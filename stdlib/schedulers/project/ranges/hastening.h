#pragma once

#include "stdlib/schedulers/project/ranges/guarded.h"
#include "stdlib/support/random.h"

// Chooses among the schedules that hold for the same durations, by when they are likely to end.
namespace drsc::schedulers::ranges {

// Returns starts for the schedule's instance, which is the one for these shapes.
Starts hasten(const project::View& view, const project::Remainder& left, const Shapes& shapes,
              const Schedule& schedule, Budget& budget, Random& random);

}  // namespace drsc::schedulers::ranges
