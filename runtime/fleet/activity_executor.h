#pragma once

#include <vector>

#include "runtime/fleet/start_stop_generator.h"

namespace drsc::fleet {

// Plays the bodies of missions and of running tasks.
class ActivityExecutor {
 public:
  ActivityExecutor(World& world, StartStopGenerator& generator)
      : world_(world), generator_(generator) {}

  void createMission(model::MissionId id, std::size_t filePosition);
  void removeMission(MissionRef mission);

  // Each fires the events that are due now, and queues the next.
  void playMission(MissionRef mission);
  void playRunningTask(ResourceRef resource);

 private:
  void createTask(model::TaskId id, MissionRef mission);
  void linkCreatedTasks();
  void delayTask(TaskRef task, Duration by);
  void dropTask(TaskRef task);
  void changeDuration(TaskRef task, Fraction by);
  void recordWindow(trace::Event event, TaskRef task);

  World& world_;
  StartStopGenerator& generator_;
  std::vector<TaskRef> unlinked_;  // a predecessor may be written after them, for the same time
};

}  // namespace drsc::fleet
