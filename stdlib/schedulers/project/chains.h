#pragma once

#include <utility>

#include "stdlib/schedulers/project/instance.h"

// Turns a schedule's use of the pools into precedences, which keep its order when times change.
namespace drsc::schedulers::rcpsp {

// Pairs of tasks in which the second takes over units of a pool from the first, where each task
// runs during its span. While capacities stay level, any times that keep these pairs in order fit
// the pools. A task whose span is empty takes no part.
std::vector<std::pair<std::size_t, std::size_t>> handovers(const Instance& instance,
                                                           const std::vector<Window>& spans);

}  // namespace drsc::schedulers::rcpsp
