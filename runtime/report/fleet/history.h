// A fleet's run, gathered from its trace into the form that the reports read.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "runtime/report/fleet/stability.h"
#include "runtime/report/status.h"

namespace drsc::report {

// A stretch of one resource's time.
struct Stint {
  enum class Kind : std::uint8_t { Travel, Work, Outage };

  Kind kind = Kind::Travel;
  bool cutShort = false;
  model::TaskId task;  // none on the way home, and in an outage
  Time begin = 0;
  Time end = 0;     // kForever for an outage that does not end within the horizon
  Time arrive = 0;  // when the resource is at `to`: after `end` if it has a `travel` leg to finish
  model::Waypoint from;
  model::Waypoint to;
};

struct TaskHistory {
  model::MissionId mission;
  Status status = Status::Missed;
  std::optional<trace::Cause> interruptedBy;  // if the last attempt was interrupted
  Time created = 0;
  Time closed = 0;  // when it finished or was removed, or else when its window closes
  Window window;    // after all delays
  int attempts = 0;
  // The attempt that counts, or else the last one.
  model::ResourceId resource;
  Time start = 0;
  Time end = 0;
  Time wantedEnd = 0;  // where that attempt would have ended
  Time removed = kForever;
  // If a plan ended that attempt: what it gave the resource to do first, and when.
  model::TaskId replacedBy;
  Time replacementStart = 0;
  // The last resource that broke down or was removed with the task in its plan, and when.
  model::ResourceId lostWith;
  Time lostAt = 0;

  bool isDone() const { return status == Status::Completed || status == Status::Planned; }
};

struct MissionHistory {
  Status status = Status::Missed;
  Time created = 0;
  model::Priority priority = 0;
  std::vector<model::TaskId> tasks;
};

struct ResourceHistory {
  std::optional<Time> joined;
  std::optional<Time> removed;
  std::vector<Stint> stints;  // in order; planned work after the horizon included
};

// A run, gathered by task, mission and resource from its trace. Complete after the `end` record.
class History final : public trace::Sink {
 public:
  explicit History(const model::FleetProblem& played);

  void write(const trace::Record& record) override;

  const model::FleetProblem& problem;
  Table<model::TaskId, TaskHistory> tasks;
  Table<model::MissionId, MissionHistory> missions;
  Table<model::ResourceId, ResourceHistory> resources;
  std::vector<model::TaskId> tasksInOrder;  // those that were created
  std::vector<model::MissionId> missionsInOrder;
  model::Score objective;
  Stability stability;

 private:
  void writeTaskRecord(const trace::Record& record);
  void writeResourceRecord(const trace::Record& record);
  Stint& beginStint(model::ResourceId resource, Stint::Kind kind, Time begin);
  void beginOutage(model::ResourceId resource, Time begin);
  void beginWork(const trace::Record& record, Time start);
  void removeMission(MissionHistory& mission, Time time);
  static void removeTask(TaskHistory& task, Time time);
  void judgeMissions();

  Table<model::ResourceId, trace::Visit> firstVisits_;  // of the last plan that changed them
};

}  // namespace drsc::report
