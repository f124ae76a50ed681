#include "frontend/sema/facts.h"

#include <fmt/core.h>

#include "runtime/model/durations.h"

namespace drsc::sema {

std::string describeTime(const Context& context, Time time) {
  const model::Declarations& declared = context.problem.declarations;
  if (time == kForever) return "inf";
  if (declared.space == model::Space::Plane || time < 0) return std::to_string(time);
  const std::int64_t minutes = time * secondsIn(declared.unit) / 60;
  const std::string day = minutes < 1440 ? "" : fmt::format("day {}, ", minutes / 1440 + 1);
  return fmt::format("{} ({}{:02}:{:02})", time, day, minutes / 60 % 24, minutes % 60);
}

void tellDurations(Context& context) {
  constexpr std::size_t kMostListed = 40;
  if (!context.probedTask) return;
  const model::FleetProblem& problem = context.problem;
  const model::Task& task = problem.tasks[context.probedTask];
  if (!task.type) return;
  const model::Capability& capability = problem.declarations.capabilities[task.type];
  const model::Geography geography(problem.declarations);
  const model::RouteLength length = geography.measure(task.route);

  std::vector<std::string>& facts = context.observer->facts;
  std::size_t capable = 0;
  for (const model::Resource& resource : problem.resources) {
    if (!capability.includes(resource.type) || ++capable > kMostListed) continue;
    const Duration route = geography.routeTime(length, resource.speed);
    const Duration work = durationOn(problem, geography, task, resource) - route;
    const bool fits = route + work <= task.window.to - std::max<Time>(task.window.from, 0);
    facts.push_back(fmt::format(
        "On {} it takes {}{}{}{}.", resource.name, task.effort > 0 ? "at least " : "", route + work,
        route > 0 && work > 0 ? fmt::format(": {} for the route and {} of work", route, work) : "",
        fits ? "" : ", more than its window"));
  }
  if (capable > kMostListed)
    facts.push_back(fmt::format("{} more resources are capable.", capable - kMostListed));
  if (capable == 0) facts.emplace_back("No resource can do it.");
}

}  // namespace drsc::sema
