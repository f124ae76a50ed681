#include "runtime/model/durations.h"

#include <algorithm>

namespace drsc::model {

Durations::Durations(const FleetProblem& problem)
    : problem_(problem),
      geography_(problem.declarations),
      speeds_(problem.declarations.resourceTypes.size()) {
  for (const Resource& resource : problem.resources) {
    if (!resource.type) continue;
    Speeds& speeds = speeds_[resource.type];
    speeds.slowest =
        speeds.fastest == 0 ? resource.speed : std::min(speeds.slowest, resource.speed);
    speeds.fastest = std::max(speeds.fastest, resource.speed);
  }
}

std::optional<Window> Durations::of(const Task& task) const {
  if (!task.type) return std::nullopt;
  const Capability& capability = problem_.declarations.capabilities[task.type];
  const RouteLength length = geography_.measure(task.route);
  std::optional<Window> range;
  for (const ResourceTypeId type : capability.resourceTypes) {
    if (speeds_[type].fastest == 0) continue;
    const Duration work = capability.workOn(type, task.work);
    const Window own = {geography_.routeTime(length, speeds_[type].fastest) + work,
                        geography_.routeTime(length, speeds_[type].slowest) + work};
    range = range ? Window{std::min(range->from, own.from), std::max(range->to, own.to)} : own;
  }
  return range;
}

}  // namespace drsc::model
