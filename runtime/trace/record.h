#pragma once

#include <cstdint>
#include <vector>

#include "runtime/model/fleet_problem.h"
#include "runtime/model/quality.h"
#include "runtime/trace/sink.h"

// What happened in the run of a fleet.
namespace drsc::trace {

enum class Event : std::uint8_t {
  Mission,
  Task,
  DelayTask,
  RemoveTask,
  ChangePriority,
  ChangeDuration,
  RemoveMission,
  AddResource,
  RemoveResource,
  DisableResource,
  Repair,
  Plan,
  Route,
  Leave,
  Halt,
  Start,
  Finish,
  Interrupt,
  Planned,
  End,
};

enum class Cause : std::uint8_t {
  Replanned,
  Overran,
  TaskRemoved,
  ResourceRemoved,
  ResourceDisabled,
};

struct Visit {
  model::TaskId task;
  Time start = 0;
  Time depart = kNoTime;
  Time end = kNoTime;  // of an anytime task
  bool operator==(const Visit&) const = default;
};

// One line of a trace. fleet_schema.h says which fields each event has; the rest keep their
// defaults.
struct Record {
  Time time = 0;
  Event event = Event::End;
  model::TaskId task;
  model::MissionId mission;
  model::ResourceId resource;
  Cause cause = Cause::Replanned;
  model::Priority priority = 0;
  Window window;
  Time start = 0;
  Time end = 0;
  Time arrive = 0;
  model::Waypoint at;
  std::int64_t keep = 0;
  std::vector<Visit> visits;
  model::Score objective;

  bool operator==(const Record&) const = default;
};

using Sink = BasicSink<Record>;

}  // namespace drsc::trace
