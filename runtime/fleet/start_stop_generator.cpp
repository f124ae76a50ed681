#include "runtime/fleet/start_stop_generator.h"

#include <algorithm>

#include "runtime/fleet/errands.h"
#include "runtime/fleet/precedence.h"
#include "runtime/fleet/shift_rules.h"

namespace drsc::fleet {

using trace::Event;

void StartStopGenerator::endLegIfArrived(Resource& resource) const {
  if (resource.leg && resource.leg->arrive <= world_.state.now) {
    resource.lastStop = {resource.leg->to, resource.leg->arrive};
    leaveRest(resource.duty, resource.leg->depart);
    resource.leg.reset();
  }
}

bool StartStopGenerator::legServesRoute(ResourceRef resource) const {
  const Resource& who = world_.state.resources[resource];
  const std::span<const Visit> route = world_.plan().route(resource);
  if (route.empty() || goesHomeBefore(who, who.duty, route.front())) return who.leg->isErrand;
  const Visit& next = route.front();
  if (next.depart > world_.state.now) return false;
  if (!next.isTask()) return next.to == who.leg->to.waypoint;
  const Task& task = world_.state.tasks[next.task];
  return task.hasLocation() && task.entry == who.leg->to;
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
  world_.record({.event = Event::ChangeDuration,
                 .task = world_.tasks[task].id,
                 .resource = world_.resources[resource].id,
                 .end = end});
  queueProgress(resource);
}

void StartStopGenerator::moveAll() {
  while (const ResourceRef resource = world_.alarms.due(world_.state.now, Alarm::Move))
    move(resource);
  for (const ResourceRef resource : held_) queueProgress(resource);
  held_.clear();
}

void StartStopGenerator::move(ResourceRef resource) {
  Resource& who = world_.state.resources[resource];
  Time next = who.isAvailable() ? world_.state.now : kForever;
  while (next == world_.state.now && !who.running) {
    endLegIfArrived(who);
    const std::span<const Visit> route = world_.plan().route(resource);
    const bool isFree = route.empty() || goesHomeBefore(who, who.duty, route.front());
    next = isFree ? runErrand(resource) : approach(resource, route.front());
  }
  if (who.running) return;
  if (next == kForever) return world_.alarms.clear(resource);
  world_.wake(resource, next);
}

Time StartStopGenerator::approach(ResourceRef resource, const Visit& visit) {
  Resource& who = world_.state.resources[resource];
  const Time now = world_.state.now;
  const Task* const task = visit.isTask() ? &world_.state.tasks[visit.task] : nullptr;
  const model::Waypoint& here = who.lastStop.location.waypoint;
  if (!who.leg &&
      (task != nullptr ? task->hasLocation() && task->entry.waypoint != here : visit.to != here)) {
    const Time depart = who.shifts.empty() ? std::max(who.lastStop.time, visit.depart)
                                           : departureFor(who, world_.view.halted(resource), visit);
    if (depart > now) return depart;
    takeUpShift(who, who.duty, visit);
    leave(resource, task != nullptr ? task->entry : world_.state.geography.locate(visit.to), visit);
    endLegIfArrived(who);
  }
  if (visit.start != now) return visit.start;

  if (task != nullptr) {
    start(resource, visit);
    return now;
  }
  if (visit.purpose == model::Purpose::Stop) {
    who.duty = renewed(who, who.duty);
    who.lastStop.time = now + who.turnaround;
    recordStop(resource);
  } else {
    who.isPosted = true;
    world_.record({.event = Event::Move, .resource = world_.resources[resource].id});
  }
  world_.keeper.withdrawFirst(resource);
  return now;
}

Time StartStopGenerator::runErrand(ResourceRef resource) {
  Resource& who = world_.state.resources[resource];
  if (!hasErrands(who)) return kForever;
  if (who.leg) return who.hasLimits() ? who.leg->arrive : kForever;
  const Time now = world_.state.now;
  if (who.lastStop.time > now) return who.lastStop.time;

  const Errands errands(world_.state.geography, who);
  const Cursor cursor = {{who.lastStop.location, now}, {}, who.duty};
  const auto errand = world_.plan().route(resource).empty()
                          ? errands.whenIdle(cursor, world_.state.horizon.to)
                          : errands.homeward(cursor);
  if (!errand) return kForever;
  if (errand->depart > now) return errand->depart;

  if (errand->to != who.lastStop.location) {
    const bool isForHome = who.goesHome() && errand->to == who.home;
    leave(resource, errand->to, isForHome ? Visit() : Visit::stop(errand->to.waypoint, now));
    who.leg->isErrand = true;
  } else {
    const Cursor settled = errands.settled(cursor);
    who.lastStop = settled.standing;
    who.duty = settled.duty;
    if (errands.stopsAt(cursor)) recordStop(resource);
  }
  return now;
}

void StartStopGenerator::leave(ResourceRef resource, const Location& to, const Visit& visit) {
  Resource& who = world_.state.resources[resource];
  const model::Geography& geography = world_.state.geography;
  const Location& from = who.lastStop.location;
  const Time depart = world_.state.now + geography.turnout(from, to, who.mobility);
  const Time arrive = depart + geography.travelTime(from, to, who.mobility);
  // Filled where it is to stay, as a copy would wait for each field to be stored.
  Leg& leg = who.leg.emplace();
  leg.from = from;
  leg.to = to;
  leg.depart = depart;
  leg.arrive = arrive;
  leg.isErrand = who.goesHome() && to == who.home;
  who.isPosted = false;
  world_.recordInPlace<Event::Leave>([&](trace::Record& record) {
    record.task = visit.task ? world_.tasks[visit.task].id : model::TaskId();
    record.resource = world_.resources[resource].id;
    record.arrive = arrive;
    record.at = visit.isTask() ? model::Waypoint() : visit.to;
    record.purpose = visit.purpose;
  });
}

void StartStopGenerator::recordStop(ResourceRef resource) {
  const Standing& stop = world_.state.resources[resource].lastStop;
  world_.record({.event = Event::Stop,
                 .resource = world_.resources[resource].id,
                 .end = stop.time,
                 .at = stop.location.waypoint});
}

void StartStopGenerator::start(ResourceRef resource, const Visit& visit) {
  Resource& who = world_.state.resources[resource];
  const TaskRef task = visit.task;
  Task& what = world_.state.tasks[task];
  const Time now = world_.state.now;
  leaveRest(who.duty, now);
  takeUpShift(who, who.duty, visit);
  who.isPosted = false;
  who.running = task;
  what.state = TaskState::Running;
  what.latestAttempt = {resource, now, endOf(world_.view, task, *world_.plan().find(task))};
  world_.recordInPlace<Event::Start>([&](trace::Record& record) {
    record.task = world_.tasks[task].id;
    record.resource = world_.resources[resource].id;
    record.end = what.latestAttempt->end;
  });
  for (const Link& link : what.predecessors) {
    const auto planned = world_.plan().find(link.before);
    if (planned && planned->start == now) owed_.push_back(link.before);
  }
  queueProgress(resource);
  // What one start brings about must wait for the other starts.
  if (world_.alarms.timeOf(resource) == now) {
    world_.alarms.clear(resource);
    held_.push_back(resource);
  }
}

bool StartStopGenerator::owesAStart() {
  if (owed_.empty()) return false;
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
  if (script.fired == body.size()) {
    world_.alarms.set(resource, attempt.end, Alarm::Finish);
  } else {
    const Duration after = body[script.fired].at.of(world_.view.unchangedDuration(task, resource));
    world_.alarms.set(resource, attempt.start + after, Alarm::TaskEvent);
  }
}

void StartStopGenerator::finish(ResourceRef resource) {
  Resource& who = world_.state.resources[resource];
  const TaskRef task = std::exchange(who.running, {});
  Task& what = world_.state.tasks[task];
  what.state = TaskState::Finished;
  MissionScript& script = world_.missions[what.mission];
  script.hasFinishedATask = true;
  if (--script.unsettled == 0 && !script.hasEventsToCome) world_.completed.push_back(what.mission);
  if (what.hasLocation()) who.lastStop = {what.exit, world_.state.now};
  if (who.capacity != kForever) who.duty.load += what.load;
  world_.keeper.withdrawFirst(resource);
  if (world_.plan().wake().isOnFinish) world_.state.changes.resources.push_back(resource);
  world_.recordInPlace<Event::Finish>([&](trace::Record& record) {
    record.task = world_.tasks[task].id;
    record.resource = world_.resources[resource].id;
  });
  if (hasErrands(who) || !world_.plan().route(resource).empty()) {
    world_.wake(resource, world_.state.now);
  } else {
    world_.alarms.clear(resource);
  }
}

void StartStopGenerator::stop(ResourceRef resource, trace::Cause cause) {
  Resource& who = world_.state.resources[resource];
  const ResourceScript& script = world_.resources[resource];
  endLegIfArrived(who);
  if (!who.running && !who.leg) return;

  const Cursor halted = world_.view.halted(resource);
  who.lastStop = halted.standing;
  who.duty = halted.duty;
  who.leg.reset();
  if (const TaskRef task = std::exchange(who.running, {})) {
    world_.state.tasks[task].state = TaskState::Waiting;
    world_.alarms.clear(resource);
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
