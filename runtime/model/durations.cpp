#include "runtime/model/durations.h"

#include <algorithm>

#include "runtime/model/quality.h"

namespace drsc::model {

Duration durationOn(const FleetProblem& problem, const Geography& geography, const Task& task,
                    const Resource& resource) {
  if (task.effort > 0) return leastDuration(task.effort, resource.skill);
  return geography.routeTime(geography.measure(task.route), resource.speed) +
         problem.declarations.capabilities[task.type].workOn(resource.type, task.work);
}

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
    speeds.bestSkill = std::max({speeds.bestSkill, resource.skill, Fraction{1}});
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
    Window own = {geography_.routeTime(length, speeds_[type].fastest) + work,
                  geography_.routeTime(length, speeds_[type].slowest) + work};
    if (task.effort > 0) {
      own.from = leastDuration(task.effort, speeds_[type].bestSkill);
      own.to = std::max(own.from, task.window.to - task.window.from);
    }
    range = range ? Window{std::min(range->from, own.from), std::max(range->to, own.to)} : own;
  }
  return range;
}

}  // namespace drsc::model
