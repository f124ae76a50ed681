#include "runtime/fleet/plan_checker.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/fleet/precedence.h"

namespace drsc::fleet {

void PlanChecker::check(const PlanKeeper::Edits& edits, std::span<const ResourceRef> disturbed) {
  lastLocated_.growTo(view_.taskCount());
  linked_.clear();
  for (const ResourceRef resource : disturbed) checkRoute(resource, 0);
  for (const PlanKeeper::Revision& revision : edits.revisions) {
    if (!std::binary_search(disturbed.begin(), disturbed.end(), revision.resource)) {
      checkRoute(revision.resource, revision.keep);
    }
  }
  // Links come last, as they read other routes, whose times must be sane by then.
  for (const TaskRef task : linked_) {
    checkLinks(view_.task(task).predecessors);
    checkLinks(view_.task(task).successors);
  }
  for (const TaskRef task : edits.displaced) checkLinks(view_.task(task).successors);
  for (const TaskRef task : view_.changes().tasks) checkLinks(view_.task(task).successors);
}

void PlanChecker::checkRoute(ResourceRef resource, std::size_t from) {
  const std::span<const Visit> route = plan_.route(resource);
  if (route.empty()) return;
  const Resource& who = view_.resource(resource);
  if (!who.isAvailable()) {
    throw InvalidPlan(fmt::format("'{}' is given work while out of service", who.name));
  }

  const bool firstContinues = continues(view_, plan_, route.front().task);
  Cursor cursor = from == 0 ? view_.stopped(resource) : cursorAfter(resource, route[from - 1]);
  TaskRef located = from == 0 ? TaskRef() : lastLocated_[route[from - 1].task];
  for (std::size_t i = from; i < route.size(); ++i) {
    const Task& task = view_.task(route[i].task);
    if (i > 0 || !firstContinues) checkStart(resource, route[i], cursor);
    checkEnd(resource, route[i]);
    cursor = view_.after(cursor, route[i].task,
                         endOf(view_, route[i].task, {resource, route[i].start, route[i].end}));
    if (task.hasLocation()) located = route[i].task;
    lastLocated_[route[i].task] = located;
    if (!task.predecessors.empty() || !task.successors.empty()) linked_.push_back(route[i].task);
  }

  const bool startsSomething =
      route.size() > 1 || !firstContinues ||
      route.front().end > view_.task(route.front().task).latestAttempt->end;
  if (startsSomething && !view_.getsHome(cursor, resource)) {
    throw InvalidPlan(fmt::format("'{}' cannot be home by {} after '{}'", who.name,
                                  view_.horizon().to, view_.task(route.back().task).name));
  }
}

Cursor PlanChecker::cursorAfter(ResourceRef resource, const Visit& visit) const {
  const TaskRef located = lastLocated_[visit.task];
  return {{located ? view_.task(located).exit : view_.stopped(resource).standing.location,
           endOf(view_, visit.task, {resource, visit.start, visit.end})},
          {}};
}

void PlanChecker::checkEnd(ResourceRef resource, const Visit& visit) const {
  const Task& task = view_.task(visit.task);
  if (!task.isAnytime()) {
    if (visit.end != kNoTime)
      throw InvalidPlan(fmt::format("'{}' is given an end, but has a fixed duration", task.name));
    return;
  }
  const Window ends = {std::max(visit.start + view_.duration(visit.task, resource), view_.now()),
                       task.window.to};
  if (ends.contains(visit.end)) return;
  throw InvalidPlan(fmt::format("'{}' needs an end from {} to {}", task.name, ends.from, ends.to));
}

void PlanChecker::checkStart(ResourceRef resource, const Visit& visit, const Cursor& cursor) const {
  const Task& task = view_.task(visit.task);
  const auto broken = [&](const std::string& rule) {
    return InvalidPlan(fmt::format("'{}' is to start '{}' at {}, but {}",
                                   view_.resource(resource).name, task.name, visit.start, rule));
  };
  if (task.isSettled()) throw broken("the task is finished or removed");
  if (!view_.canDo(resource, visit.task)) throw broken("it lacks the capability");
  if (visit.start < view_.now()) throw broken("that is in the past");
  if (visit.start < task.window.from) {
    throw broken(fmt::format("the window opens at {}", task.window.from));
  }
  const Duration duration = view_.duration(visit.task, resource);
  if (visit.start > task.window.to - duration) {
    throw broken(fmt::format("it takes {} and the window closes at {}", duration, task.window.to));
  }
  if (!task.startLimits.contains(visit.start)) {
    throw broken("that breaks the precedence on its mission");
  }
  if (visit.depart < kAsSoonAsFree || visit.depart > visit.start) {
    throw broken(fmt::format("it cannot depart at {}", visit.depart));
  }
  const Time arrival = view_.arrival(cursor, resource, visit.task, visit.depart);
  if (arrival > visit.start) throw broken(fmt::format("it cannot be there before {}", arrival));
}

void PlanChecker::checkLinks(const std::vector<Link>& links) const {
  for (const Link& link : links) {
    if (holds(view_, plan_, link)) continue;
    throw InvalidPlan(fmt::format("'{}' is to start at {}, which breaks its precedence on '{}'",
                                  view_.task(link.after).name, plan_.find(link.after)->start,
                                  view_.task(link.before).name));
  }
}

}  // namespace drsc::fleet
