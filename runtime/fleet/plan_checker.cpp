#include "runtime/fleet/plan_checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "runtime/fleet/advance.h"
#include "runtime/fleet/errands.h"
#include "runtime/fleet/plan_wording.h"
#include "runtime/fleet/precedence.h"
#include "runtime/fleet/shift_rules.h"

namespace drsc::fleet {

void PlanChecker::check(const PlanKeeper::Edits& edits, std::span<const ResourceRef> disturbed) {
  if (const Time wake = plan_.wake().time;
      wake != kNoTime && (wake <= view_.now() || wake > kForever)) {
    throw InvalidPlan(fmt::format("it asks for a call at {}, which is not a time to come", wake));
  }
  resumptions_.growTo(view_.resources().size());
  linked_.clear();
  for (const ResourceRef resource : disturbed) checkRoute({resource});
  for (const PlanKeeper::Revision& revision : edits.revisions) {
    if (!std::binary_search(disturbed.begin(), disturbed.end(), revision.resource)) {
      checkRoute(revision);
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

void PlanChecker::checkRoute(const PlanKeeper::Revision& revision) {
  const auto [resource, from, dropped] = revision;
  const std::span<const Visit> route = plan_.route(resource);
  if (route.empty()) return;
  const Resource& who = view_.resource(resource);
  if (!who.isAvailable()) {
    throw InvalidPlan(fmt::format("'{}' is given work while out of service", who.name));
  }

  std::vector<Resumption>& resumptions = resumptions_[resource];
  resumptions.resize(from == 0 ? 0 : resumptions.size() - dropped);
  if (resumptions.size() > 2 * from) {
    resumptions.erase(resumptions.begin(), resumptions.end() - static_cast<std::ptrdiff_t>(from));
  }
  const bool firstRuns = from == 0 && who.running && continues(view_, plan_, who.running);
  Cursor cursor = from > 0 ? Cursor{resumptions.back().standing, {}, resumptions.back().duty}
                           : (firstRuns ? Cursor() : view_.halted(resource));
  for (std::size_t i = from; i < route.size(); ++i) {
    const Visit& visit = route[i];
    if (i > 0 && who.returns && goesHomeBefore(who, cursor.duty, visit)) {
      checkWayHome(resource, route.first(i), cursor);
    }
    if (i == 0 && firstRuns) {
      cursor = checkRunning(resource, visit);
    } else {
      checkVisit(resource, visit, cursor);
    }
    resumptions.emplace_back(cursor);
    if (!visit.task) continue;
    const Task& task = view_.task(visit.task);
    if (!task.predecessors.empty() || !task.successors.empty()) linked_.push_back(visit.task);
  }
  if (who.returns) checkWayHome(resource, route, cursor);
}

// Only what a plan starts or lengthens must leave time to get home.
void PlanChecker::checkWayHome(ResourceRef resource, std::span<const Visit> outing,
                               const Cursor& cursor) const {
  const Resource& who = view_.resource(resource);
  if (outing.size() == 1 && who.running && continues(view_, plan_, who.running) &&
      outing.front().end <= view_.task(who.running).latestAttempt->end) {
    return;
  }
  if (view_.getsHome(cursor, resource)) return;
  const Visit& last = outing.back();
  const Time homeBy = Errands(view_.geography(), who).homeBy(cursor.duty, view_.horizon().to);
  // It is home while it stops there.
  if (last.purpose == model::Purpose::Stop && last.to == who.home.waypoint && last.start <= homeBy)
    return;
  throw InvalidPlan(
      fmt::format("'{}' cannot be home by {} after {}", who.name, homeBy, nameOf(view_, last)));
}

Cursor PlanChecker::checkRunning(ResourceRef resource, const Visit& visit) const {
  checkEnd(resource, visit);
  const Task& task = view_.task(visit.task);
  const Time end = endOf(view_, visit.task, {resource, visit.start, visit.end});
  Step step = {.after = view_.finished(resource, end)};
  const Resource& who = view_.resource(resource);
  if (end > task.latestAttempt->end && who.hasLimits()) {
    if (end > who.shifts.at(visit.start)->to + who.shifts.overtime) {
      step.breach = Breach::Overtime;
    } else if (!who.duty.isResting() &&
               end + view_.reserve(step.after.standing.location, resource) > who.duty.runsOut) {
      step.breach = Breach::Endurance;
    }
  }
  if (step.breach == Breach::None) return step.after;
  throw InvalidPlan(fmt::format("'{}' is to go on with '{}' until {}, but {}", who.name, task.name,
                                end, ruleOf(view_, resource, visit, step)));
}

void PlanChecker::checkVisit(ResourceRef resource, const Visit& visit, Cursor& cursor) const {
  const Duration duration = visit.isTask() ? view_.duration(visit.task, resource) : 0;
  if (visit.isTask()) {
    checkTask(resource, visit, duration);
  } else {
    checkDestination(resource, visit);
  }
  if (visit.depart < kAsSoonAsFree || visit.depart > visit.start) {
    refuse(view_, resource, visit, fmt::format("it cannot depart at {}", visit.depart));
  }
  // The usual case, which is much quicker by itself.
  if (visit.isTask() && !view_.resource(resource).hasLimits()) {
    const Time arrival = view_.arrival(cursor, resource, visit.task, visit.depart);
    if (arrival > visit.start) {
      refuse(view_, resource, visit, ruleOf(view_, resource, visit, {Breach::TooEarly, arrival}));
    }
    checkEnd(resource, visit);
    const Task& task = view_.task(visit.task);
    advance(cursor, task, task.isAnytime() ? visit.end : visit.start + duration);
    return;
  }
  if (visit.isTask()) checkEnd(resource, visit);
  const Step step = view_.step(cursor, resource, visit);
  if (step.breach != Breach::None)
    refuse(view_, resource, visit, ruleOf(view_, resource, visit, step));
  cursor = step.after;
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

void PlanChecker::checkTask(ResourceRef resource, const Visit& visit, Duration duration) const {
  const Task& task = view_.task(visit.task);
  if (task.isSettled()) refuse(view_, resource, visit, "the task is finished or removed");
  if (!view_.canDo(resource, visit.task)) refuse(view_, resource, visit, "it lacks the capability");
  if (visit.start < view_.now()) refuse(view_, resource, visit, "that is in the past");
  if (visit.start < task.window.from) {
    refuse(view_, resource, visit, fmt::format("the window opens at {}", task.window.from));
  }
  if (visit.start > task.window.to - duration) {
    refuse(view_, resource, visit,
           fmt::format("it takes {} and the window closes at {}", duration, task.window.to));
  }
  if (!task.startLimits.contains(visit.start)) {
    refuse(view_, resource, visit, "that breaks the precedence on its mission");
  }
}

void PlanChecker::checkDestination(ResourceRef resource, const Visit& visit) const {
  const model::Declarations& declared = view_.declarations();
  const auto& [point, place] = visit.to;
  const bool isEarth = declared.space == model::Space::Earth;
  const auto limit = static_cast<double>(kNumberLimit);
  const bool exists = place
                          ? declared.places.contains(place) && declared.places[place].point == point
                          : std::abs(point.x) <= (isEarth ? 90 : limit) &&
                                std::abs(point.y) <= (isEarth ? 180 : limit);
  if (!exists) {
    throw InvalidPlan(fmt::format("'{}' is sent to ({}, {}), which is no location",
                                  view_.resource(resource).name, point.x, point.y));
  }
  if (visit.start < view_.now()) refuse(view_, resource, visit, "that is in the past");
  if (visit.start > kForever) refuse(view_, resource, visit, "that time never comes");
  if (visit.end != kNoTime)
    refuse(view_, resource, visit, "only an anytime task can be given an end");
}

void PlanChecker::checkLinks(const std::vector<Link>& links) const {
  for (const Link& link : links) {
    if (holds(view_, plan_, link)) continue;
    const Assignment planned = *plan_.find(link.after);
    const std::string_view after = view_.task(link.after).name;
    const std::string_view before = view_.task(link.before).name;
    if (link.isOnSameResource) {
      throw InvalidPlan(fmt::format(
          "'{}' is to start '{}' at {}, but only the resource that has started '{}' may",
          view_.resource(planned.resource).name, after, planned.start, before));
    }
    throw InvalidPlan(fmt::format("'{}' is to start at {}, which breaks its precedence on '{}'",
                                  after, planned.start, before));
  }
}

}  // namespace drsc::fleet
