#include "runtime/verify/movement.h"

#include <algorithm>
#include <cmath>

namespace drsc::verify {
namespace {

using model::Waypoint;
using trace::Event;

struct Stop {
  Waypoint at;
  Time arrives;
};

// Where a resource comes to rest, `elapsed` into a path that takes `total`.
Stop stopAlong(const Ledger& ledger, std::span<const Waypoint> path, Duration elapsed,
               Duration total) {
  constexpr double kNoise = 1e-9;
  const model::Geography& geography = ledger.geography;
  if (elapsed == 0) return {path.front(), ledger.now};
  if (elapsed >= total) return {path.back(), ledger.now};

  const model::RouteLength length = geography.measure(path);
  auto ahead = static_cast<double>(-elapsed);  // how long until path[i] is reached
  for (std::size_t i = 1; i < path.size(); ++i) {
    const model::Location from = geography.locate(path[i - 1]);
    const model::Location to = geography.locate(path[i]);
    const auto fixed = geography.fixedTime(path[i - 1], path[i]);
    auto legTime = static_cast<double>(fixed.value_or(0));
    if (!fixed && length.distance > 0) {
      legTime = geography.distance(from, to) *
                (static_cast<double>(total - length.fixedTime) / length.distance);
    }
    ahead += legTime;
    if (ahead <= -kNoise) continue;
    if (fixed || ahead <= kNoise) {
      return {path[i], ledger.now + static_cast<Duration>(std::ceil(ahead - kNoise))};
    }
    return {geography.between(from, to, 1 - ahead / legTime).waypoint, ledger.now};
  }
  return {path.back(), ledger.now};
}

Stop stopOf(const Ledger& ledger, model::ResourceId id) {
  const ResourceEntry& resource = ledger.resources[id];
  if (const auto& journey = resource.journey) {
    const std::array<Waypoint, 2> path = {resource.at, journey->to};
    return stopAlong(ledger, path, ledger.now - journey->left, journey->arrives - journey->left);
  }
  const std::vector<Waypoint>& route = ledger.problem.tasks[resource.doing].route;
  if (route.empty()) return {resource.at, ledger.now};
  const Duration total = ledger.geography.routeTime(ledger.geography.measure(route),
                                                    ledger.problem.resources[id].speed);
  return stopAlong(ledger, route, ledger.now - *ledger.tasks[resource.doing].started, total);
}

// An interpolated point may differ in its last digits from one computed another way.
bool isSameSpot(const Ledger& ledger, const Waypoint& a, const Waypoint& b) {
  const model::Geography& geography = ledger.geography;
  const double tolerance = 1e-6 + 1e-12 * (std::abs(a.point.x) + std::abs(a.point.y));
  return !a.place && !b.place &&
         geography.distance(geography.locate(a), geography.locate(b)) <= tolerance;
}

}  // namespace

void settle(Ledger& ledger, model::ResourceId id) {
  ResourceEntry& resource = ledger.resources[id];
  if (resource.journey && resource.journey->arrives <= ledger.now) {
    resource.at = resource.journey->to;
    resource.journey.reset();
  }
}

void expectStop(Ledger& ledger, model::ResourceId id, trace::Cause cause) {
  settle(ledger, id);
  ResourceEntry& resource = ledger.resources[id];
  if (!resource.doing && !resource.journey) return;

  Stop stop = stopOf(ledger, id);
  if (const model::TaskId task = std::exchange(resource.doing, {})) {
    ledger.tasks[task].status = TaskEntry::Status::Waiting;
    ledger.expect({.event = Event::Interrupt, .task = task, .resource = id, .cause = cause});
  }
  const Waypoint stated = ledger.reader.peek().at;
  if (isSameSpot(ledger, stop.at, stated)) stop.at = stated;
  ledger.expect({.event = Event::Halt, .resource = id, .arrive = stop.arrives, .at = stop.at});
  resource.at = stop.at;
  resource.readyAt = stop.arrives;
  resource.journey.reset();
}

bool journeyIsWanted(const Ledger& ledger, model::ResourceId id) {
  const ResourceEntry& resource = ledger.resources[id];
  if (resource.route.empty()) {
    const model::Resource& who = ledger.problem.resources[id];
    return (who.returns || who.isStationed) && resource.journey->to == ledger.homeOf(id);
  }
  const trace::Visit& next = resource.route.front();
  const std::vector<Waypoint>& route = ledger.problem.tasks[next.task].route;
  return next.depart <= ledger.now && !route.empty() && route.front() == resource.journey->to;
}

void expectDeparture(Ledger& ledger, model::ResourceId id) {
  settle(ledger, id);
  ResourceEntry& resource = ledger.resources[id];
  if (resource.journey) return;

  Waypoint goal = resource.at;
  model::TaskId task;
  Time leaves = 0;
  if (!resource.route.empty()) {
    task = resource.route.front().task;
    leaves = resource.route.front().depart;
    if (!ledger.problem.tasks[task].route.empty()) goal = ledger.problem.tasks[task].route.front();
  } else if (ledger.problem.resources[id].isStationed) {
    goal = ledger.homeOf(id);
    leaves = ledger.now;
  } else if (ledger.problem.resources[id].returns) {
    goal = ledger.homeOf(id);
    leaves = ledger.problem.horizon.to - ledger.travel(resource.at, goal, id);
  }
  if (goal == resource.at) return;

  leaves = std::max(leaves, resource.readyAt);
  if (leaves > ledger.now) {
    ledger.watch(id, leaves);
    return;
  }
  const Time arrives = ledger.now + ledger.travel(resource.at, goal, id);
  resource.journey = {goal, ledger.now, arrives};
  ledger.expect({.event = Event::Leave, .task = task, .resource = id, .arrive = arrives});
  settle(ledger, id);
}

}  // namespace drsc::verify
