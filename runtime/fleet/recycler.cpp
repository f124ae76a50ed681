#include "runtime/fleet/recycler.h"

#include <memory>

#include "runtime/fleet/scoring.h"
#include "runtime/model/large_table.h"

namespace drsc::fleet {

Recycler::Recycler(World& world, Scheduler& scheduler)
    : world_(world), forgetful_(dynamic_cast<ForgetfulScheduler*>(&scheduler)) {
  if (forgetful_ != nullptr) return;
  const model::FleetProblem& problem = world.problem;
  reserveLargeTable(world.state.tasks, problem.tasks.size());
  reserveLargeTable(world.tasks, problem.tasks.size());
  world.keeper.reserve(problem.tasks.size());
  reserveLargeTable(world.state.missions, problem.missions.size());
  reserveLargeTable(world.missions, problem.missions.size());
}

MissionRef Recycler::newMission() {
  if (spareMissions_.empty()) {
    world_.missions.addBlank();
    return world_.state.missions.add({.tasks = std::pmr::vector<TaskRef>(&world_.state.memory)});
  }
  const MissionRef mission = spareMissions_.back();
  spareMissions_.pop_back();
  return mission;
}

TaskRef Recycler::newTask() {
  TaskRef task;
  if (spareTasks_.empty()) {
    world_.keeper.admitTask();
    world_.tasks.addBlank();
    task = world_.state.tasks.addBlank();
  } else {
    task = spareTasks_.back();
    spareTasks_.pop_back();
    // In place, as to assign a blank task would build it first and then copy it.
    std::destroy_at(&world_.state.tasks[task]);
    std::uninitialized_default_construct_n(&world_.state.tasks[task], 1);
    world_.tasks[task] = {};
  }
  if (forgetful_ != nullptr) forgetful_->meet(task);
  return task;
}

void Recycler::collect() {
  if (forgetful_ != nullptr) {
    for (const MissionRef mission : world_.completed) retire(mission);
  }
  world_.completed.clear();
}

// What is left of it has no task, and so is worth nothing.
void Recycler::retire(MissionRef mission) {
  addValueOf(world_, mission, world_.valueOfRetired);
  world_.missionRefs[world_.missions[mission].id] = {};
  world_.missions[mission] = {};
  std::pmr::vector<TaskRef>& tasks = world_.state.missions[mission].tasks;
  for (const TaskRef task : tasks) spareTasks_.push_back(task);
  tasks.clear();
  spareMissions_.push_back(mission);
}

}  // namespace drsc::fleet
