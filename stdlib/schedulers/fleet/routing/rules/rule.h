#pragma once

#include "runtime/fleet/view.h"
#include "stdlib/schedulers/fleet/routing/itinerary.h"

namespace drsc::schedulers::routing {

// The questions that the route model asks of a rule, each with the answer that forbids nothing.
// A rule derives from this and hides the answers that it changes. Nothing is virtual, so one that
// it leaves alone compiles to nothing. docs/development.md walks through adding a rule.
//
// A rule also has `static bool binds(const fleet::Resource&)`, and a constructor from the view and
// such a resource. Each route has a copy of its own, which is saved and rolled back with the route.
struct Rule {
  // The first start from `start` on that the rule allows, or kTooLong if there is none.
  static Time earliestStart(Time start, const Mode& /*mode*/) { return start; }
  // The last one up to `start`. Neither answer may fall as `start` rises.
  static Time latestStart(Time start, const Mode& /*mode*/) { return start; }

  // Narrows where and when a route ends.
  static void close(Ending& /*ending*/) {}

  // Called whenever a route has been timed: the first stop that breaks the rule, or kNone. It may
  // not blame a job that is under way. This is the place to keep summaries for admits().
  static Index review(const Itinerary& /*route*/) { return kNone; }
  // Whether the route would keep the rule with one more job. It must be exact, and should take
  // constant time.
  static bool admits(const Itinerary& /*route*/, const Trial& /*trial*/) { return true; }

  // For schedulers that only append: whether a route may end with the resource so.
  static bool allowsLast(const fleet::Cursor& /*after*/) { return true; }
};

}  // namespace drsc::schedulers::routing
