#pragma once

#include <vector>

#include "runtime/fleet/creator.h"
#include "runtime/fleet/start_stop_generator.h"

namespace drsc::fleet {

// Plays the bodies of missions and of running tasks.
class ActivityExecutor {
 public:
  ActivityExecutor(World& world, StartStopGenerator& generator, Recycler& recycler)
      : world_(world), generator_(generator), creator_(world, recycler) {}

  void createMission(model::MissionId id, std::size_t filePosition);
  void removeMission(model::MissionId id);
  // Turns each mission that was offered in this call into a promise, or refuses it. True if that
  // has taken a task out of the plan.
  bool answerOffers();
  bool hasOffers() const { return !offers_.empty(); }

  // Each fires the events that are due now, and arranges for the next.
  void playMission(MissionRef mission);
  void playRunningTask(ResourceRef resource);

 private:
  void dropMission(MissionRef mission, trace::Event event);
  // Why the resource's running task can no longer go on, if it cannot.
  std::optional<trace::Cause> overrun(ResourceRef resource) const;
  void delayTask(TaskRef task, Duration by);
  void dropTask(TaskRef task);
  void changeDuration(TaskRef task, Fraction by);

  World& world_;
  StartStopGenerator& generator_;
  Creator creator_;
  std::vector<MissionRef> offers_;
};

}  // namespace drsc::fleet
