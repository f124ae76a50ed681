#include "runtime/report/fleet/history.h"

#include <algorithm>

namespace drsc::report {

using trace::Event;

History::History(const model::FleetProblem& played)
    : problem(played),
      tasks(played.tasks.size()),
      missions(played.missions.size()),
      resources(played.resources.size()),
      stability(played),
      firstVisits_(played.resources.size()) {
  for (const model::ResourceId id : problem.resources.ids()) {
    if (problem.resources[id].isInitial) resources[id].joined = problem.horizon.from;
  }
}

void History::write(const trace::Record& record) {
  if (record.event == Event::DisableResource || record.event == Event::RemoveResource) {
    for (const model::TaskId task : stability.routeOf(record.resource)) {
      tasks[task].lostWith = record.resource;
      tasks[task].lostAt = record.time;
    }
  }
  stability.write(record);
  switch (record.event) {
    case Event::Mission:
      missions[record.mission].created = record.time;
      missionsInOrder.push_back(record.mission);
      [[fallthrough]];
    case Event::ChangePriority: missions[record.mission].priority = record.priority; break;
    case Event::RemoveMission: removeMission(missions[record.mission], record.time); break;
    case Event::Plan: break;
    case Event::Route:
      if (record.keep > 0) break;
      firstVisits_[record.resource] =
          record.visits.empty() ? trace::Visit() : record.visits.front();
      break;
    case Event::End:
      objective = record.objective;
      judgeMissions();
      break;
    case Event::AddResource:
    case Event::RemoveResource:
    case Event::DisableResource:
    case Event::Repair:
    case Event::Leave:
    case Event::Halt: writeResourceRecord(record); break;
    default: writeTaskRecord(record);
  }
}

void History::writeTaskRecord(const trace::Record& record) {
  TaskHistory& task = tasks[record.task];
  switch (record.event) {
    case Event::Task:
      task = {.mission = record.mission, .created = record.time};
      tasksInOrder.push_back(record.task);
      missions[record.mission].tasks.push_back(record.task);
      [[fallthrough]];
    case Event::DelayTask:
      task.window = record.window;
      task.closed = record.window.to;
      break;
    case Event::RemoveTask: removeTask(task, record.time); break;
    case Event::Start:
      ++task.attempts;
      beginWork(record, record.time);
      break;
    case Event::ChangeDuration: {
      Stint& work = resources[record.resource].stints.back();
      task.end = task.wantedEnd = work.end = work.arrive = record.end;
      break;
    }
    case Event::Finish:
      task.status = Status::Completed;
      task.closed = record.time;
      break;
    case Event::Interrupt:
      task.end = record.time;
      task.interruptedBy = record.cause;
      task.replacedBy = firstVisits_[record.resource].task;
      task.replacementStart = firstVisits_[record.resource].start;
      break;
    case Event::Planned:
      if (record.start > record.time) beginWork(record, record.start);
      task.status = Status::Planned;
      break;
    default: break;
  }
}

void History::writeResourceRecord(const trace::Record& record) {
  std::vector<Stint>& stints = resources[record.resource].stints;
  switch (record.event) {
    case Event::AddResource: resources[record.resource].joined = record.time; break;
    case Event::Leave: {
      Stint& travel = beginStint(record.resource, Stint::Kind::Travel, record.time);
      travel.task = record.task;
      travel.end = travel.arrive = record.arrive;
      travel.to = record.task
                      ? problem.tasks[record.task].route.front()
                      : problem.declarations.waypoint(problem.resources[record.resource].base);
      break;
    }
    case Event::Halt: {
      // A breakdown is recorded before the halt that it causes.
      const bool brokeDown = stints.back().kind == Stint::Kind::Outage;
      Stint& halted = stints[stints.size() - (brokeDown ? 2 : 1)];
      halted.cutShort = true;
      halted.end = record.time;
      halted.arrive = stints.back().arrive = record.arrive;
      halted.to = record.at;
      if (brokeDown) stints.back().from = stints.back().to = record.at;
      break;
    }
    case Event::Repair: {
      Stint& outage = stints.back();
      outage.end = record.time;
      outage.arrive = record.time + std::max<Duration>(outage.arrive - outage.begin, 0);
      break;
    }
    case Event::RemoveResource: resources[record.resource].removed = record.time; [[fallthrough]];
    default: beginOutage(record.resource, record.time);
  }
}

void History::beginOutage(model::ResourceId resource, Time begin) {
  const std::vector<Stint>& stints = resources[resource].stints;
  Time arrive = begin;
  if (!stints.empty()) {
    const Stint& last = stints.back();
    if (last.kind == Stint::Kind::Outage && last.end == kForever) return;  // removed while disabled
    if (last.end <= begin) arrive = last.arrive;
  }
  Stint& outage = beginStint(resource, Stint::Kind::Outage, begin);
  outage.end = kForever;
  outage.arrive = arrive;
}

Stint& History::beginStint(model::ResourceId resource, Stint::Kind kind, Time begin) {
  std::vector<Stint>& stints = resources[resource].stints;
  const model::Waypoint here = stints.empty()
                                   ? problem.declarations.waypoint(problem.resources[resource].base)
                                   : stints.back().to;
  return stints.emplace_back(Stint{.kind = kind, .begin = begin, .from = here, .to = here});
}

void History::beginWork(const trace::Record& record, Time start) {
  Stint& work = beginStint(record.resource, Stint::Kind::Work, start);
  work.task = record.task;
  work.end = work.arrive = record.end;
  if (const std::vector<model::Waypoint>& route = problem.tasks[record.task].route;
      !route.empty()) {
    work.from = route.front();
    work.to = route.back();
  }
  TaskHistory& task = tasks[record.task];
  task.interruptedBy.reset();
  task.resource = record.resource;
  task.start = start;
  task.end = task.wantedEnd = record.end;
}

void History::removeTask(TaskHistory& task, Time time) {
  if (task.status != Status::Missed) return;
  task.status = Status::Removed;
  task.removed = time;
  task.closed = std::min(task.closed, time);
}

void History::removeMission(MissionHistory& mission, Time time) {
  bool anyDone = false;
  for (const model::TaskId id : mission.tasks) {
    anyDone |= tasks[id].isDone();
    if (tasks[id].status == Status::Missed) mission.status = Status::Removed;
    removeTask(tasks[id], time);
  }
  if (!anyDone) mission.status = Status::Removed;
}

void History::judgeMissions() {
  for (MissionHistory& mission : missions) {
    const auto has = [&](auto test) {
      return std::any_of(mission.tasks.begin(), mission.tasks.end(),
                         [&](model::TaskId id) { return test(tasks[id]); });
    };
    if (mission.status != Status::Removed &&
        has([](const TaskHistory& task) { return task.isDone(); }) &&
        !has([](const TaskHistory& task) { return task.status == Status::Missed; })) {
      mission.status = Status::Completed;
    }
  }
}

}  // namespace drsc::report
