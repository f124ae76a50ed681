#pragma once

#include <deque>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "runtime/model/geography.h"
#include "runtime/trace/reader.h"

// The audit's own account of a fleet's run. It shares no state with the simulator.
namespace drsc::verify {

struct TaskEntry {
  enum class Status : std::uint8_t { Unborn, Waiting, Running, Finished, Removed };

  Status status = Status::Unborn;
  model::MissionId mission;
  Window window;
  Fraction end = Fraction::one();
  std::size_t eventsFired = 0;
  std::optional<Time> started;  // the latest attempt
  Time ends = 0;
  model::ResourceId runsOn;
  model::ResourceId plannedOn;
  trace::Visit visit;  // the latest that was planned

  bool isOpen() const { return status == Status::Waiting || status == Status::Running; }
};

struct MissionEntry {
  Time created = 0;
  model::Priority priority = 0;
  bool cancelled = false;  // by remove-mission
  bool forfeited = false;  // cancelled with work left
  std::vector<model::TaskId> tasks;
};

struct ResourceEntry {
  struct Journey {
    model::Waypoint to;
    Time left = 0;
    Time arrives = 0;
  };

  std::size_t rank = 0;  // in order of appearance
  bool inService = false;
  std::optional<Time> repairAt;
  Duration pausedLeg = 0;
  model::Waypoint at;
  Time readyAt = 0;
  std::optional<Journey> journey;
  model::TaskId doing;
  std::deque<trace::Visit> route;
};

// What the audit has established so far.
struct Ledger {
  Ledger(const model::FleetProblem& audited, trace::Reader<model::FleetProblem>& trace);

  [[noreturn]] void fail(const std::string& why) const;
  // Takes the next record, which must be this one.
  void expect(trace::Record wanted);

  void enlist(model::ResourceId id);
  // Has the audit look at the resource at `time`.
  void watch(model::ResourceId id, Time time);
  void unplan(model::TaskId id);

  Duration plainDuration(model::TaskId task, model::ResourceId resource) const;
  Duration duration(model::TaskId task, model::ResourceId resource) const;
  Time endOf(const trace::Visit& visit, model::ResourceId resource) const;
  Duration travel(const model::Waypoint& from, const model::Waypoint& to,
                  model::ResourceId resource) const;
  model::Waypoint homeOf(model::ResourceId id) const;

  const model::FleetProblem& problem;
  trace::Reader<model::FleetProblem>& reader;
  model::Geography geography;
  Time now;
  bool changed = false;  // since the last plan

  Table<model::TaskId, TaskEntry> tasks;
  Table<model::MissionId, MissionEntry> missions;
  Table<model::ResourceId, ResourceEntry> resources;
  std::vector<model::ResourceId> byRank;
  std::set<std::pair<Time, std::size_t>> watched;  // (time, rank)
};

}  // namespace drsc::verify
