#include "stdlib/schedulers/project/guesses.h"

#include <algorithm>
#include <vector>

namespace drsc::schedulers::rcpsp {

void Guesses::takeBack(const project::View& view, project::Plan& plan) {
  const std::vector<model::ActivityId> open = view.remainder().activities;
  firm_.growTo(view.standings.size());
  for (const model::ActivityId id : open) {
    if (view.standings[id].isUnderWay()) continue;
    project::Booking& booking = plan.bookings[id];
    Firm& firm = firm_[id];
    if (!hasGuessed_ || firm.start == kNoTime) firm = {booking.start, booking.interval};
    booking.start = firm.start;
    booking.interval = firm.interval;
  }
  hasGuessed_ = std::ranges::any_of(open, [&](model::ActivityId id) {
    return view.situation.activity(id).duration >
           std::max(view.situation.estimate(id), view.bookableDurations(id).from);
  });
}

}  // namespace drsc::schedulers::rcpsp
