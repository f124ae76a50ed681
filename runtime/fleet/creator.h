#pragma once

#include <cstddef>
#include <vector>

#include "runtime/fleet/recycler.h"

namespace drsc::fleet {

// Brings missions and tasks from the problem into the state, where a scheduler can see them.
class Creator {
 public:
  Creator(World& world, Recycler& recycler) : world_(world), recycler_(recycler) {}

  MissionRef createMission(model::MissionId id, std::size_t filePosition);
  void createTask(model::TaskId id, MissionRef mission);
  // Gives the new tasks their precedences. Call once all of one time are there, as a predecessor
  // may be written after its successor.
  void linkCreatedTasks();

 private:
  void locateStages(Task& task);

  World& world_;
  Recycler& recycler_;
  std::vector<TaskRef> unlinked_;
};

}  // namespace drsc::fleet
