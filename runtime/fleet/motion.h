#pragma once

#include <span>

#include "runtime/model/geography.h"

// Where a resource ends up when it is stopped on its way.
namespace drsc::fleet {

using model::Location;

// A resource stands at `location` from `time` on.
struct Standing {
  Location location;
  Time time = 0;
};

struct Leg {
  Location from;
  Location to;
  Time depart = 0;
  Time arrive = 0;
};

Standing stopOnLeg(const model::Geography& geography, const Leg& leg, Time now);

// For a task's route, which must not be empty, begun at `start`.
Standing stopOnRoute(const model::Geography& geography, std::span<const model::Waypoint> route,
                     double speed, Time start, Time now);

}  // namespace drsc::fleet
