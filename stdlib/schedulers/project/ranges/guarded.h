#pragma once

#include "stdlib/schedulers/project/instance.h"
#include "stdlib/support/budget.h"

// The problem whose schedules stay valid whatever the activities take, within their shapes.
namespace drsc::schedulers::ranges {

using rcpsp::Instance;
using rcpsp::Shapes;
using rcpsp::Starts;

enum class Restarts : std::uint8_t { AsShaped, Any };

// Only a maximum lag from an end can make short work a fault.
inline bool mindsEarlyEnd(const model::Link& link) {
  return link.fromEnd && link.lag.to != kForever;
}
bool mindsEarlyEnds(const project::View& view, const project::Remainder& left);

// Whether it is running, and to start anew is its only way to make room.
bool mayRestart(const project::View& view, model::ActivityId id);

// Pools and least lags allow for the most work, and maximum lags for the least. Where a lag is too
// narrow for both, the later activity becomes a follower. It is not yet tightened.
Instance guarded(const project::View& view, const project::Remainder& left, Shapes shapes,
                 Budget& budget, Restarts restarts = Restarts::AsShaped);

struct Schedule {
  Instance instance;  // tightened
  Starts starts;
};

}  // namespace drsc::schedulers::ranges
