#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "runtime/fleet/alarms.h"
#include "runtime/fleet/plan.h"
#include "runtime/model/fleet_problem.h"
#include "runtime/temporal/event_queue.h"
#include "runtime/trace/record.h"

// What the parts of a fleet's simulator share: the state, the plan, and the events that are due.
namespace drsc::fleet {

// What is queued, in its order within an instant. All of it comes after the tasks' events and
// finishes, and before the scheduler's call and the resources' moves.
enum class Phase : std::uint8_t { Repair, Scenario, Wake };

// What a queued event is about.
struct Due {
  ResourceRef resource;  // in Repair
  MissionRef mission;    // in Scenario; none for the next regular event
};

// The script behind each thing that has appeared, and how far it has been played.
struct TaskScript {
  model::TaskId id;
  std::uint32_t fired = 0;
  Time countsAsStarted = 0;  // if it has been removed
};

struct MissionScript {
  model::MissionId id;
  std::uint32_t fired = 0;
  std::uint32_t filePosition = 0;
  std::uint32_t unsettled = 0;  // its tasks that are neither finished nor removed
  bool hasEventsToCome = false;
  bool hasFinishedATask = false;
  bool isRemoved = false;
};

struct ResourceScript {
  model::ResourceId id;
  Duration legLeft = 0;  // of a `travel` leg, a link or a stop that a breakdown has paused
  Time disabledAt = 0;
};

// All that the parts of the simulator share: the present, and the future that they hide.
struct World {
  World(const model::FleetProblem& played, trace::Sink& recorder)
      : problem(played),
        sink(recorder),
        state(played.declarations, played.horizon),
        view(state),
        alarms(played.resources.size(), played.horizon),
        taskRefs(played.tasks.size()),
        missionRefs(played.missions.size()),
        resourceRefs(played.resources.size()) {}

  const Plan& plan() const { return keeper.plan(); }

  void record(trace::Record&& entry) {
    entry.time = state.now;
    sink.write(entry);
  }

  // For the events that every task has, as to clear a whole record takes longer than to play one.
  // `fill` must set the same fields each time.
  template <trace::Event Kind, class Fill>
  void recordInPlace(Fill fill) {
    trace::Record& entry = reusedRecords[static_cast<std::size_t>(Kind)];
    entry.time = state.now;
    entry.event = Kind;
    fill(entry);
    sink.write(entry);
  }

  // Has the resource look at its route at `time`.
  void wake(ResourceRef resource, Time time) { alarms.set(resource, time, Alarm::Move); }

  // Notes a change that bears on the task's place in the plan.
  void disturb(TaskRef task) {
    state.changes.tasks.push_back(task);
    if (const auto planned = plan().find(task)) {
      state.changes.resources.push_back(planned->resource);
    }
  }

  const model::FleetProblem& problem;
  trace::Sink& sink;
  State state;
  View view;
  PlanKeeper keeper;
  Alarms alarms;
  temporal::EventQueue<Phase, Due> queue;

  std::array<trace::Record, static_cast<std::size_t>(trace::Event::End)> reusedRecords;

  std::vector<MissionRef> completed;  // since the scheduler was last called
  model::Score valueOfRetired;        // of the missions whose rows the Recycler has taken back

  Table<TaskRef, TaskScript> tasks;
  Table<MissionRef, MissionScript> missions;
  Table<ResourceRef, ResourceScript> resources;
  Table<model::TaskId, TaskRef> taskRefs;
  Table<model::MissionId, MissionRef> missionRefs;  // none for a retired one
  Table<model::ResourceId, ResourceRef> resourceRefs;
};

}  // namespace drsc::fleet
