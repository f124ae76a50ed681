#include "stdlib/schedulers/fleet/routing/mender.h"

#include <algorithm>
#include <numeric>
#include <optional>

namespace drsc::schedulers::routing {
namespace {

bool follows(const Route& route, const Sequence& sequence) {
  return route.continues == sequence.continues &&
         std::ranges::equal(route.stops, sequence.jobs, {}, &Stop::job) &&
         (!route.isLimited() || std::ranges::equal(route.stops, sequence.vias, {}, &Stop::via));
}

}  // namespace

void Mender::loadCurrentPlan() {
  for (Index vehicle = 0; vehicle < instance_.vehicles.size(); ++vehicle) {
    solution_.assign(
        vehicle, {instance_.currentRoutes[vehicle], instance_.vehicles[vehicle].runningJob != kNone,
                  instance_.currentVias[vehicle]});
  }
  for (Index job = 0; job < instance_.jobs.size(); ++job) {
    if (solution_.isPlanned(job) && !solution_.isUnderWay(job) && !canStart(job)) evict(job);
  }
  retimeByEvicting();
  dropWorthlessJobs();
  moveStops();
}

void Mender::loadRunningJobs() {
  std::vector<Sequence> sequences;
  sequences.reserve(instance_.vehicles.size());
  for (const Vehicle& vehicle : instance_.vehicles) {
    sequences.push_back(vehicle.runningJob == kNone ? Sequence()
                                                    : Sequence{{vehicle.runningJob}, true});
  }
  load(sequences);
}

void Mender::load(const std::vector<Sequence>& sequences) {
  for (Index vehicle = 0; vehicle < sequences.size(); ++vehicle) {
    if (!follows(solution_.route(vehicle), sequences[vehicle]))
      solution_.assign(vehicle, sequences[vehicle]);
  }
  retimeByEvicting();
}

void Mender::restoreOrder(Index vehicle) {
  const Route& route = solution_.route(vehicle);
  for (const Stop& stop : std::vector(route.stops)) {
    if (instance_.jobs[stop.job].plannedOn != vehicle) evict(stop.job);
  }
  Sequence sequence = {instance_.currentRoutes[vehicle], route.continues};
  std::erase_if(sequence.jobs, [&](Index job) { return solution_.vehicleOf(job) != vehicle; });
  solution_.assign(vehicle, sequence);
  retimeByEvicting();
}

void Mender::keepOnlyPromises() {
  for (const Goal& goal : instance_.goals) {
    if (goal.isPromised) continue;
    for (const Index job : goal.jobs) removeWithGoal(solution_, job, wreck_);
  }
  retimeByEvicting();
}

bool Mender::canStart(Index job) const {
  const std::vector<Index>& needs = instance_.jobs[job].needs;
  return !instance_.jobs[job].isBlocked &&
         std::all_of(needs.begin(), needs.end(),
                     [this](Index earlier) { return solution_.isPlanned(earlier); });
}

// Removes all of the job's goal that is not under way.
void Mender::evict(Index job) {
  for (const Index member : instance_.goals[instance_.jobs[job].goal].jobs) {
    if (solution_.isUnderWay(member)) continue;
    wreck_.clear();
    removeWithGoal(solution_, member, wreck_);
  }
}

void Mender::retimeByEvicting() {
  std::vector<Index> vehicles(instance_.vehicles.size());
  std::iota(vehicles.begin(), vehicles.end(), 0);
  for (const Index vehicle : vehicles) {
    // One route at a time first, which is cheap however many visits have to go.
    while (instance_.linkedJobCount == 0 && !timer_.afterRemoval({vehicle}))
      evict(scapegoatFor(timer_.culprit()));
  }
  while (!timer_.afterRemoval(vehicles)) evict(scapegoatFor(timer_.culprit()));
}

// A promise gives way only after the other work that comes before it.
Index Mender::scapegoatFor(Index culprit) const {
  if (instance_.jobs[culprit].promise == kNone) return culprit;
  const Route& route = solution_.route(solution_.vehicleOf(culprit));
  for (std::size_t i = solution_.positionOf(culprit); i-- > route.firstOpenGap();) {
    if (instance_.jobs[route.stops[i].job].promise == kNone) return route.stops[i].job;
  }
  return culprit;
}

void Mender::moveStops() {
  for (Index vehicle = 0; vehicle < instance_.vehicles.size() && instance_.hasLimits; ++vehicle) {
    const Route& route = solution_.route(vehicle);
    if (!instance_.resourceOf(vehicle).hasStops() || route.stops.size() == route.firstOpenGap())
      continue;
    solution_.begin();
    Route& edited = solution_.edit(vehicle);
    edited.moveStops();
    const auto isMoved = [&](const Stop& stop) {
      return stop.via != edited.legs[static_cast<std::size_t>(&stop - edited.stops.data())].via;
    };
    // Until the route is refreshed, the rating is the old one.
    std::optional<Rating> before;
    if (std::ranges::any_of(edited.stops, isMoved)) before = solution_.rating();
    const bool gains =
        before && timer_.afterRemoval({vehicle}) && solution_.rating().beats(*before);
    gains ? solution_.commit() : solution_.rollBack();
  }
}

// A job of a lost mission stays only if it is a shortcut that the plan depends on.
void Mender::dropWorthlessJobs() {
  for (Index job = 0; job < instance_.jobs.size() && instance_.scoresMissions(); ++job) {
    const Index goal = instance_.jobs[job].goal;
    if (!solution_.isPlanned(job) || solution_.isUnderWay(job)) continue;
    if (instance_.goals[goal].value > 0 && solution_.isServed(goal)) continue;
    solution_.begin();
    wreck_.clear();
    removeWithGoal(solution_, job, wreck_);
    timer_.afterRemoval(wreck_.vehicles) ? solution_.commit() : solution_.rollBack();
  }
}

}  // namespace drsc::schedulers::routing
