#include "runtime/fleet/scoring.h"

#include <algorithm>

namespace drsc::fleet {
namespace {

bool isMissed(const World& world, TaskRef task) {
  return !world.state.tasks[task].isSettled() && !world.plan().find(task);
}

bool missesATask(const World& world, MissionRef mission) {
  // Most missions are long over, and their tasks far from the cache.
  return world.missions[mission].unsettled > 0 &&
         std::ranges::any_of(world.state.missions[mission].tasks,
                             [&](TaskRef task) { return isMissed(world, task); });
}

bool isCompleted(const World& world, MissionRef mission) {
  const MissionScript& script = world.missions[mission];
  if (script.isRemoved) return false;
  if (script.unsettled == 0) return script.hasFinishedATask;
  return isCarriedOut(world.view, world.plan(), world.state.missions[mission]);
}

// An attempt that was dropped is no start, or a scheduler would gain by dropping every task.
Time startOf(const World& world, TaskRef ref) {
  const Task& task = world.state.tasks[ref];
  if (task.state == TaskState::Removed) return world.tasks[ref].countsAsStarted;
  return task.state == TaskState::Waiting ? world.state.horizon.to : task.latestAttempt->start;
}

}  // namespace

std::optional<Attempt> countedAttempt(const View& view, const Plan& plan, TaskRef task) {
  if (const auto planned = plan.find(task))
    return Attempt{planned->resource, planned->start, endOf(view, task, *planned)};
  const Task& what = view.task(task);
  return what.state == TaskState::Finished ? what.latestAttempt : std::nullopt;
}

bool isCarriedOut(const View& view, const Plan& plan, const Mission& mission) {
  bool hasAny = false;
  for (const TaskRef task : mission.tasks) {
    if (countedAttempt(view, plan, task)) {
      hasAny = true;
    } else if (view.task(task).state != TaskState::Removed) {
      return false;
    }
  }
  return hasAny;
}

void addQualityOf(const View& view, const Plan& plan, const Mission& mission, model::Score& score) {
  for (const TaskRef task : mission.tasks) {
    if (const auto done = countedAttempt(view, plan, task))
      score.addQuality(mission.priority, view.resource(done->resource).skill,
                       done->end - done->start);
  }
}

void addValueOf(const World& world, MissionRef mission, model::Score& score) {
  const Mission& valued = world.state.missions[mission];
  switch (world.state.declarations.objective) {
    case model::Objective::Priority:
      if (isCompleted(world, mission)) score.whole += valued.priority;
      break;
    case model::Objective::Quality: addQualityOf(world.view, world.plan(), valued, score); break;
    case model::Objective::Lateness:
      for (const TaskRef task : valued.tasks)
        score.addLateness(valued.priority, world.state.tasks[task].due, startOf(world, task));
  }
}

model::Score objectiveOf(const World& world) {
  model::Score score = world.valueOfRetired;
  for (const MissionRef mission : world.missions.ids()) addValueOf(world, mission, score);
  return score;
}

std::int64_t countBrokenPromises(const World& world) {
  std::int64_t count = 0;
  for (const MissionRef mission : world.missions.ids()) {
    if (missesATask(world, mission) &&
        world.state.missions[mission].promise == model::Promise::Required) {
      ++count;
    }
  }
  return count;
}

}  // namespace drsc::fleet
