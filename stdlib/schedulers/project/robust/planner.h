#pragma once

#include "stdlib/schedulers/project/robust/selection.h"
#include "stdlib/schedulers/settings.h"

// The steps of a robust first plan, from ranges through a solver to bookings.
namespace drsc::schedulers::robust {

enum class Method : std::uint8_t { Whole, Slots, Rolling };

// Makes a run's first plan: shares out the slack, and has a solver choose the intervals.
void planFirst(Method method, const Options& options, const project::View& view,
               project::Plan& plan);

struct Chosen {
  std::optional<Intervals> intervals;
  double flexibility = 0;
  std::optional<double> bound;
  bool isInfeasible = false;
  bool isLimited = false;
};

// With one model, or with one for each few hundred tasks. `share` is of the time that is left.
Chosen solveWhole(const Selection& selection, Method method, const Options& options,
                  const Budget& budget, double share = 1);
Chosen solveRolling(const Selection& selection, const Options& options, const Budget& budget);

Formulation formulate(const Selection& selection, Method method, const Options& options);

// Each task starts where its interval does.
void book(const rcpsp::Instance& instance, const Intervals& intervals, project::Plan& plan);

}  // namespace drsc::schedulers::robust
