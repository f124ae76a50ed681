#pragma once

#include "stdlib/schedulers/project/instance.h"
#include "stdlib/support/budget.h"
#include "stdlib/support/random.h"

// The searches that the project schedulers are made of. Each takes a tightened instance.
namespace drsc::schedulers::rcpsp {

struct Found {
  std::optional<Starts> starts;
  bool isProved = false;  // that none is better or, without starts, that there are none
  Time bound = kNoTime;   // on the makespan
};

// `until` is a share of the budget. Without any schedule, a search goes on to its overdraft.
Found findAny(const Instance& instance, Budget& budget);
// A `known` schedule is kept unless another ends sooner.
Found minimiseMakespan(const Instance& instance, Budget& budget, double until, Random& random,
                       std::optional<Starts> known = {});

// One pass, with the most urgent task first. It can fail.
std::optional<Starts> listByUrgency(const Instance& instance, Budget& budget);

// Puts the starts or the verdict into the plan.
void conclude(const Instance& instance, const Found& found, project::Plan& plan);

}  // namespace drsc::schedulers::rcpsp
