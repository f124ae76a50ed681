// The members of Annealer that suit its temperatures and its ruins to an instance.
#include <algorithm>
#include <cmath>

#include "stdlib/schedulers/fleet/lns/annealer.h"

namespace drsc::schedulers::lns {

Annealer::Tuning Annealer::tuningFor(const Instance& instance, bool isFleetLarge) {
  // Swapping tails would reallocate much of a plan in force, for little. And they seldom suit
  // another vehicle's shifts and stops.
  const bool isFirstPlan = instance.isFirstPlan();
  const double swapRate = !isFirstPlan ? 0 : instance.hasLimits ? 0.12 : 0.3;
  // Gains in quality come in small steps, and quality already counts what spare time is worth.
  if (instance.isQuality) {
    return {
        .cooling = {0.2, 0.012, HUGE_VAL},
        .unservedSeedRate = 0.3,
        .worthOfTime = 0,
        .shape = {
            .mostRoutes = 2, .longestString = 8, .interruptRate = 0.25, .tailSwapRate = swapRate}};
  }
  if (instance.isLateness) {
    return {.cooling = {0.5, 0.02, 120},
            .unservedSeedRate = 0.5,
            .worthOfTime = 0.05,
            .shape = {.mostRoutes = 3,
                      .longestString = 4,
                      .interruptRate = 0.3,
                      .tailSwapRate = instance.pricesChange() ? 0 : 0.2}};
  }
  if (isFirstPlan) {
    return {.cooling = {1.5, 0.15, 120},
            .unservedSeedRate = 0.55,
            .worthOfTime = 0.15,
            .shape = {.mostRoutes = 3, .longestString = 8, .tailSwapRate = swapRate}};
  }
  // The plan in force is good, and what is new needs room made for it on several routes. In a large
  // fleet little of it is new, and the rest has had few iterations so far.
  if (isFleetLarge) {
    return {.cooling = {0.3, 0.03, 120},
            .unservedSeedRate = 0.3,
            .worthOfTime = 0.15,
            .shape = {.mostRoutes = 3, .longestString = 4, .interruptRate = 0.1}};
  }
  return {.cooling = {1.4, 0.18, 120, 70},
          .unservedSeedRate = 0.7,
          .stakeSeedRate = 0.9,
          .worthOfTime = 0.2,
          .shape = {.mostRoutes = 4, .longestString = 5, .interruptRate = 0.7},
          .habits = {.forcingRate = 0.8, .farRate = 0.6}};
}

void Annealer::setPrices() {
  double sum = 0;
  double count = 0;
  for (const Goal& goal : instance_.goals) {
    sum += static_cast<double>(goal.value);
    count += goal.value > 0 ? 1 : 0;
  }
  goalsServed_ = std::max(count - static_cast<double>(solution_.unserved().size()), 1.0);
  if (instance_.isLateness) {
    // A step moves a job by about its own length, but gains no more than there is to gain.
    const double priority = sum / count;
    const double excess = (bestConceivable_ - current_.score) / goalsServed_;
    meanValue_ = std::max(std::min(priority * current_.busyTime / goalsServed_, excess), priority);
    priceOfTime_ = tuning_.worthOfTime * meanValue_ * goalsServed_ / (current_.busyTime + 1);
    return;
  }
  meanValue_ = instance_.isQuality ? solution_.quality() / goalsServed_ : sum / count;
  priceOfTime_ =
      tuning_.worthOfTime * static_cast<double>(solution_.score()) / (current_.busyTime + 1);
}

}  // namespace drsc::schedulers::lns
