#include "runtime/fleet/start_stop_generator.h"

#include <algorithm>

#include "runtime/fleet/precedence.h"

namespace drsc::fleet {

using trace::Event;

void StartStopGenerator::endLegIfArrived(Resource& resource) const {
  if (resource.leg && resource.leg->arrive <= world_.state.now) {
    resource.lastStop = {resource.leg->to, resource.leg->arrive};
    resource.leg.reset();
  }
}

bool StartStopGenerator::legServesRoute(ResourceRef resource) const {
  const Resource& who = world_.state.resources[resource];
  const std::span<const Visit> route = world_.plan().route(resource);
  if (route.empty()) return (who.returns || who.isStationed) && who.leg->to == who.home;
  const Task& next = world_.state.tasks[route.front().task];
  return next.hasLocation() && next.entry == who.leg->to &&
         route.front().depart <= world_.state.now;
}

void StartStopGenerator::followPlan(ResourceRef resource) {
  Resource& who = world_.state.resources[resource];
  if (!who.isAvailable()) return;
  endLegIfArrived(who);
  const bool strays = who.running ? !continues(world_.view, world_.plan(), who.running)
                                  : who.leg && !legServesRoute(resource);
  if (strays) stop(resource, trace::Cause::Replanned);
  if (!who.running) {
    world_.wake(resource, world_.state.now);
  } else if (world_.state.tasks[who.running].isAnytime()) {
    moveEnd(resource, world_.plan().route(resource).front().end);
  }
}

void StartStopGenerator::moveEnd(ResourceRef resource, Time end) {
  const TaskRef task = world_.state.resources[resource].running;
  if (std::exchange(world_.state.tasks[task].latestAttempt->end, end) == end) return;
  ++world_.resources[resource].attempt;
  world_.record({.event = Event::ChangeDuration,
                 .task = world_.tasks[task].id,
                 .resource = world_.resources[resource].id,
                 .end = end});
  queueProgress(resource);
}

void StartStopGenerator::move(ResourceRef resource) {
  Resource& who = world_.state.resources[resource];
  if (!who.isAvailable() || who.running) return;
  endLegIfArrived(who);
  const std::span<const Visit> route = world_.plan().route(resource);
  if (route.empty()) {
    if (who.returns || who.isStationed) goHome(resource);
    return;
  }

  const Visit& visit = route.front();
  const Task& task = world_.state.tasks[visit.task];
  if (task.hasLocation() && !who.leg && who.lastStop.location != task.entry) {
    const Time depart = std::max(who.lastStop.time, visit.depart);
    if (depart > world_.state.now) {
      world_.wake(resource, depart);
      return;
    }
    leave(resource, task.entry, visit.task);
  }
  if (visit.start == world_.state.now) {
    start(resource, visit.task);
  } else {
    world_.wake(resource, visit.start);
  }
}

// Unless it is stationed, as late as it can: it then stays near the work while more may come.
void StartStopGenerator::goHome(ResourceRef resource) {
  const Resource& who = world_.state.resources[resource];
  if (who.leg || who.lastStop.location == who.home) return;
  const Duration trip =
      world_.state.geography.travelTime(who.lastStop.location, who.home, who.speed);
  const Time depart = who.isStationed ? who.lastStop.time
                                      : std::max(who.lastStop.time, world_.state.horizon.to - trip);
  if (depart > world_.state.now) {
    world_.wake(resource, depart);
  } else {
    leave(resource, who.home, {});
  }
}

void StartStopGenerator::leave(ResourceRef resource, const Location& to, TaskRef task) {
  Resource& who = world_.state.resources[resource];
  const Time now = world_.state.now;
  const Time arrive = now + world_.state.geography.travelTime(who.lastStop.location, to, who.speed);
  who.leg = {who.lastStop.location, to, now, arrive};
  world_.record({.event = Event::Leave,
                 .task = task ? world_.tasks[task].id : model::TaskId(),
                 .resource = world_.resources[resource].id,
                 .arrive = arrive});
}

void StartStopGenerator::start(ResourceRef resource, TaskRef task) {
  Resource& who = world_.state.resources[resource];
  Task& what = world_.state.tasks[task];
  const Time now = world_.state.now;
  endLegIfArrived(who);
  who.running = task;
  what.state = TaskState::Running;
  what.latestAttempt = {resource, now, endOf(world_.view, task, *world_.plan().find(task))};
  world_.record({.event = Event::Start,
                 .task = world_.tasks[task].id,
                 .resource = world_.resources[resource].id,
                 .end = what.latestAttempt->end});
  for (const Link& link : what.predecessors) {
    const auto planned = world_.plan().find(link.before);
    if (planned && planned->start == now) owed_.push_back(link.before);
  }
  queueProgress(resource);
}

bool StartStopGenerator::owesAStart() {
  std::erase_if(owed_, [this](TaskRef task) {
    return !world_.plan().find(task) || world_.state.tasks[task].state != TaskState::Waiting;
  });
  return !owed_.empty();
}

void StartStopGenerator::queueProgress(ResourceRef resource) {
  const TaskRef task = world_.state.resources[resource].running;
  const Attempt& attempt = *world_.state.tasks[task].latestAttempt;
  const TaskScript& script = world_.tasks[task];
  const std::vector<model::TaskEvent>& body = world_.problem.tasks[script.id].body;
  const Due due = {.resource = resource, .attempt = world_.resources[resource].attempt};
  if (script.fired == body.size()) {
    world_.schedule(attempt.end, Phase::Finish, resource.index(), due);
  } else {
    const Duration after = body[script.fired].at.of(world_.view.unchangedDuration(task, resource));
    world_.schedule(attempt.start + after, Phase::TaskEvent, resource.index(), due);
  }
}

void StartStopGenerator::finish(ResourceRef resource) {
  Resource& who = world_.state.resources[resource];
  const TaskRef task = std::exchange(who.running, {});
  Task& what = world_.state.tasks[task];
  what.state = TaskState::Finished;
  if (what.hasLocation()) who.lastStop = {what.exit, world_.state.now};
  world_.keeper.withdraw(task);
  world_.record({.event = Event::Finish,
                 .task = world_.tasks[task].id,
                 .resource = world_.resources[resource].id});
  world_.wake(resource, world_.state.now);
}

void StartStopGenerator::stop(ResourceRef resource, trace::Cause cause) {
  Resource& who = world_.state.resources[resource];
  ResourceScript& script = world_.resources[resource];
  endLegIfArrived(who);
  if (!who.running && !who.leg) return;

  who.lastStop = world_.view.stopped(resource).standing;
  who.leg.reset();
  if (const TaskRef task = std::exchange(who.running, {})) {
    world_.state.tasks[task].state = TaskState::Waiting;
    ++script.attempt;
    world_.record({.event = Event::Interrupt,
                   .task = world_.tasks[task].id,
                   .resource = script.id,
                   .cause = cause});
  }
  world_.record({.event = Event::Halt,
                 .resource = script.id,
                 .arrive = who.lastStop.time,
                 .at = who.lastStop.location.waypoint});
}

}  // namespace drsc::fleet
