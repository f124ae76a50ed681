#pragma once

#include <algorithm>

#include "stdlib/schedulers/fleet/routing/rules/rule.h"

namespace drsc::schedulers::routing {

// Each job lies within its window. This is the one rule that binds every resource.
struct Windows : Rule {
  // For a resource that is capable of the task, which is to start within `starts`.
  static Mode modeOf(const fleet::View& view, fleet::ResourceRef resource, fleet::TaskRef task,
                     Window starts) {
    const Duration duration = view.duration(task, resource);
    return {duration, starts.from, std::min(starts.to, view.task(task).window.to - duration)};
  }

  static Time earliestStart(Time start, const Mode& mode) { return std::max(start, mode.earliest); }
  static Time latestStart(Time start, const Mode& mode) { return std::min(start, mode.latest); }

  static Index review(const Itinerary& route) {
    for (const Stop& stop : route.stops) {
      if (stop.start > stop.latest) return static_cast<Index>(&stop - route.stops.data());
    }
    return kNone;
  }

  // The gap's bounds hold what every rule's latestStart() and close() leave of the time behind it.
  static bool admits(const Itinerary& /*route*/, const Trial& trial) {
    const Gap& gap = trial.gap;
    const Time setsOut = std::max(trial.end() + gap.runDuration, gap.runEnd);
    // One branch, which is seldom taken, in place of three that cannot be predicted.
    return ((trial.mode.latest - trial.start) | (gap.latestEnd - trial.end()) |
            (gap.latestArrival - trial.onward - setsOut)) >= 0;
  }
};

}  // namespace drsc::schedulers::routing
