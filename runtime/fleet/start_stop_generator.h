#pragma once

#include <vector>

#include "runtime/fleet/world.h"

namespace drsc::fleet {

// Carries out the plan: moves resources, and starts, finishes and interrupts attempts.
class StartStopGenerator {
 public:
  explicit StartStopGenerator(World& world) : world_(world) {}

  // Drops whatever the resource is doing that its route no longer asks for.
  void followPlan(ResourceRef resource);
  // Each resource that is due leaves or starts if it is time to, or else sleeps until it is.
  void moveAll();

  // Sets the resource's alarm for its running attempt's next event, or its end.
  void queueProgress(ResourceRef resource);
  void finish(ResourceRef resource);
  // Stops the resource where it is, interrupting its task if it has one.
  void stop(ResourceRef resource, trace::Cause cause);

  // A task has started on the promise that its predecessor starts later in this same instant.
  // Until it has, a new plan could leave the precedence broken.
  bool owesAStart();

 private:
  void move(ResourceRef resource);
  // Each takes the next step if it is time to, and gives the time at which to look again.
  Time approach(ResourceRef resource, const Visit& visit);
  Time runErrand(ResourceRef resource);

  void start(ResourceRef resource, const Visit& visit);
  void moveEnd(ResourceRef resource, Time end);
  void leave(ResourceRef resource, const Location& to, const Visit& visit);
  void recordStop(ResourceRef resource);
  bool legServesRoute(ResourceRef resource) const;
  void endLegIfArrived(Resource& resource) const;

  World& world_;
  std::vector<TaskRef> owed_;
  std::vector<ResourceRef> held_;  // just started, on a task that goes on in this same instant
};

}  // namespace drsc::fleet
