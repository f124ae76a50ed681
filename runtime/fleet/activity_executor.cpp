#include "runtime/fleet/activity_executor.h"

#include <algorithm>

#include "runtime/model/overloaded.h"

namespace drsc::fleet {
namespace {

using trace::Event;

// The index after the events that share the fraction of body[first].
std::size_t endOfGroup(const std::vector<model::TaskEvent>& body, std::size_t first) {
  std::size_t end = first;
  while (end < body.size() && body[end].at == body[first].at) ++end;
  return end;
}

bool createsLinkedTask(const model::FleetProblem& problem,
                       std::span<const model::TaskEvent> events) {
  return std::any_of(events.begin(), events.end(), [&](const model::TaskEvent& event) {
    const auto* creation = std::get_if<model::CreateTask>(&event.action);
    return creation != nullptr && !problem.tasks[creation->task].precedences.empty();
  });
}

}  // namespace

void ActivityExecutor::createMission(model::MissionId id, std::size_t filePosition) {
  const MissionRef mission = creator_.createMission(id, filePosition);
  if (world_.state.missions[mission].promise == model::Promise::Offered) offers_.push_back(mission);
  playMission(mission);
}

void ActivityExecutor::removeMission(model::MissionId id) {
  if (const MissionRef mission = world_.missionRefs[id]) {
    dropMission(mission, Event::RemoveMission);
  } else {
    // It is retired, so nothing is left to remove. The scheduler is called all the same.
    world_.state.changes.isWoken = true;
    world_.record({.event = Event::RemoveMission, .mission = id});
  }
}

bool ActivityExecutor::answerOffers() {
  bool hasCutPlan = false;
  for (const MissionRef mission : offers_) {
    bool hasAll = true;
    bool hasAny = false;
    for (const TaskRef task : world_.state.missions[mission].tasks) {
      if (world_.plan().find(task)) {
        hasAny = true;
      } else if (!world_.state.tasks[task].isSettled()) {
        hasAll = false;
      }
    }
    world_.state.missions[mission].promise =
        hasAll ? model::Promise::Required : model::Promise::None;
    if (hasAll) continue;
    dropMission(mission, Event::Refuse);
    hasCutPlan = hasCutPlan || hasAny;
  }
  offers_.clear();
  return hasCutPlan;
}

void ActivityExecutor::dropMission(MissionRef mission, Event event) {
  MissionScript& script = world_.missions[mission];
  script.fired = static_cast<std::uint32_t>(world_.problem.missions[script.id].body.size());
  world_.state.changes.missions.push_back(mission);
  world_.record({.event = event, .mission = script.id});
  for (const TaskRef task : world_.state.missions[mission].tasks) {
    if (!world_.state.tasks[task].isSettled()) script.isRemoved = true;
    dropTask(task);
  }
}

void ActivityExecutor::playMission(MissionRef mission) {
  MissionScript& script = world_.missions[mission];
  const std::vector<model::MissionEvent>& body = world_.problem.missions[script.id].body;
  for (; script.fired < body.size(); ++script.fired) {
    const Time time = world_.state.missions[mission].created + body[script.fired].offset;
    if (time > world_.state.now) {
      world_.queue.push(time, Phase::Scenario, script.filePosition, {.mission = mission});
      break;
    }
    std::visit(
        Overloaded{
            [&](model::CreateTask event) { creator_.createTask(event.task, mission); },
            [&](model::DelayTask event) { delayTask(world_.taskRefs[event.task], event.by); },
            [&](model::RemoveTask event) {
              world_.record({.event = Event::RemoveTask, .task = event.task});
              dropTask(world_.taskRefs[event.task]);
            },
            [&](model::ChangePriority event) {
              world_.state.missions[mission].priority = event.priority;
              world_.state.changes.missions.push_back(mission);
              world_.record({.event = Event::ChangePriority,
                             .mission = script.id,
                             .priority = event.priority});
            }},
        body[script.fired].action);
  }
  script.hasEventsToCome = script.fired < body.size();
  creator_.linkCreatedTasks();
}

// Plays one fraction's events. If the next fraction falls on this same time, its alarm is the
// next.
void ActivityExecutor::playRunningTask(ResourceRef resource) {
  const TaskRef task = world_.state.resources[resource].running;
  const std::vector<model::TaskEvent>& body = world_.problem.tasks[world_.tasks[task].id].body;
  const std::size_t first = world_.tasks[task].fired;
  const auto group = std::span(body).subspan(first, endOfGroup(body, first) - first);
  // Stopping between two linked tasks would create one of them without the other.
  const bool indivisible = createsLinkedTask(world_.problem, group);

  for (const model::TaskEvent& event : group) {
    ++world_.tasks[task].fired;
    if (const auto* creation = std::get_if<model::CreateTask>(&event.action)) {
      creator_.createTask(creation->task, world_.state.tasks[task].mission);
    } else {
      changeDuration(task, std::get<model::ChangeDuration>(event.action).by);
    }
    if (!indivisible && overrun(resource)) break;
  }
  creator_.linkCreatedTasks();

  if (const auto cause = overrun(resource)) {
    generator_.stop(resource, *cause);
    world_.keeper.withdraw(task);
    world_.wake(resource, world_.state.now);
  } else {
    generator_.queueProgress(resource);
  }
}

std::optional<trace::Cause> ActivityExecutor::overrun(ResourceRef resource) const {
  const Resource& who = world_.state.resources[resource];
  const Task& task = world_.state.tasks[who.running];
  const Time end = task.latestAttempt->end;
  if (end > task.window.to) return trace::Cause::Overran;
  if (who.duty.isResting()) return std::nullopt;
  const Location& exit = task.hasLocation() ? task.exit : who.lastStop.location;
  if (end + world_.view.reserve(exit, resource) <= who.duty.runsOut) return std::nullopt;
  return trace::Cause::OutOfEndurance;
}

void ActivityExecutor::delayTask(TaskRef task, Duration by) {
  Window& window = world_.state.tasks[task].window;
  window = window.shifted(by);
  if (Time& due = world_.state.tasks[task].due; due != kForever) due += by;
  world_.disturb(task);
  world_.record({.event = Event::DelayTask,
                 .task = world_.tasks[task].id,
                 .mission = world_.missions[world_.state.tasks[task].mission].id,
                 .window = window});
}

void ActivityExecutor::dropTask(TaskRef task) {
  Task& what = world_.state.tasks[task];
  if (what.isSettled()) return;
  world_.tasks[task].countsAsStarted =
      what.state == TaskState::Running ? what.latestAttempt->start : world_.state.now;
  if (what.state == TaskState::Running) {
    generator_.stop(what.latestAttempt->resource, trace::Cause::TaskRemoved);
  }
  what.state = TaskState::Removed;
  --world_.missions[what.mission].unsettled;
  world_.disturb(task);
  world_.keeper.withdraw(task);
}

void ActivityExecutor::changeDuration(TaskRef task, Fraction by) {
  Task& what = world_.state.tasks[task];
  Attempt& attempt = *what.latestAttempt;
  what.stretch = what.stretch + by;
  attempt.end = attempt.start + world_.view.duration(task, attempt.resource);
  world_.disturb(task);
  world_.record({.event = Event::ChangeDuration,
                 .task = world_.tasks[task].id,
                 .resource = world_.resources[attempt.resource].id,
                 .end = attempt.end});
}

}  // namespace drsc::fleet
