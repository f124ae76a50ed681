#pragma once

#include <optional>

#include "runtime/fleet/plan.h"

namespace drsc::schedulers {

// Builds a valid plan by adding visits to the ends of routes, each in constant time.
class Appender {
 public:
  struct Slot {
    fleet::ResourceRef resource;
    fleet::Visit visit;
    Time end = 0;
  };

  // Call at the start of each scheduler call.
  void attach(const fleet::View& view, fleet::Plan& plan);

  // Empties a route. If `keepRunning`, its resource's running task stays.
  void restart(fleet::ResourceRef resource, bool keepRunning);

  // The earliest slot at the end of the route that keeps the rules of a route and the task's
  // precedences on others, and that ends before `endBefore`.
  std::optional<Slot> earliest(fleet::TaskRef task, fleet::ResourceRef resource,
                               Time endBefore = kTooLong, Time notBefore = -kForever,
                               Time depart = fleet::kAsSoonAsFree) const;

  // The same slot, but that a stationed resource does not leave its base sooner than it must.
  Slot unhurried(Slot slot) const;

  // A restart can break a successor that was timed from the interrupted attempt.
  bool keepsSuccessors(const Slot& slot);

  // An anytime task ends when its slot does.
  void append(const Slot& slot);

 private:
  std::optional<Time> startAfterPredecessors(const fleet::Task& task, Time start) const;

  const fleet::View* view_ = nullptr;
  fleet::Plan* plan_ = nullptr;
  Table<fleet::ResourceRef, fleet::Cursor> tails_;  // for routes that are not empty
};

}  // namespace drsc::schedulers
