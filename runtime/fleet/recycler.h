#pragma once

#include <vector>

#include "runtime/fleet/forgetful.h"
#include "runtime/fleet/world.h"

namespace drsc::fleet {

// Supplies the rows for missions and tasks. Under a ForgetfulScheduler, it takes them back from
// missions that are completed.
class Recycler {
 public:
  Recycler(World& world, Scheduler& scheduler);

  // Each gives a ref with blank rows.
  MissionRef newMission();
  TaskRef newTask();

  // Call when the scheduler has been told of all changes, as those may name completed missions.
  void collect();

 private:
  void retire(MissionRef mission);

  World& world_;
  ForgetfulScheduler* forgetful_;  // if the scheduler is one
  std::vector<MissionRef> spareMissions_;
  std::vector<TaskRef> spareTasks_;
};

}  // namespace drsc::fleet
