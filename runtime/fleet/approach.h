#pragma once

#include <optional>
#include <vector>

#include "runtime/fleet/view.h"

// How a resource gets to one more visit within its shifts, endurance and capacity. View::step
// judges each try, so no rule is stated here: only where to look next.
namespace drsc::fleet {

class Approach {
 public:
  struct Way {
    std::vector<Visit> stops;
    Visit visit;
    Cursor after;
  };

  Approach(const View& view, ResourceRef resource)
      : view_(view), resource_(resource), who_(view.resource(resource)) {}

  // The earliest way to start `wanted` by `latest` that still lets the resource get home. It starts
  // and departs no sooner than `wanted` does. A stop that is a mere shortcut may be overlooked.
  std::optional<Way> soonest(const Cursor& from, const Visit& wanted, Time latest) const;

  // The same with no stop, but for those on its way home between two shifts.
  std::optional<Way> straight(const Cursor& from, Visit visit, Time latest) const;

  // From where the resource sets out for the visit: its home, if that is in a later shift.
  std::optional<Cursor> origin(const Cursor& from, const Visit& visit) const;

 private:
  // Looks for a better way by stops that start within `starts`. The first are made from `sources`.
  // Returns the earliest way to each stop base that it came to.
  std::vector<Way> tryStops(const std::vector<Way>& sources, Window starts, const Visit& wanted,
                            Time latest, std::optional<Way>& best) const;
  Duration journey(const Cursor& from, const Visit& visit) const;
  Time lastDeparture(const Cursor& from, Visit visit, Time last) const;

  const View& view_;
  ResourceRef resource_;
  const Resource& who_;
};

// The start of the first shift that begins after `time`, or kTooLong.
Time nextShiftAfter(const model::Shifts& shifts, Time time);

// The same visit at another time.
inline Visit startingAt(Visit visit, Time start) {
  if (visit.end != kNoTime) visit.end += start - visit.start;
  visit.start = start;
  return visit;
}

}  // namespace drsc::fleet
