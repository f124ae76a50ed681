#pragma once

#include <cstdint>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "runtime/fleet/motion.h"
#include "runtime/model/fraction.h"

// A run as it stands now. No type here can hold a body, a future event or a repair time.
namespace drsc::fleet {

// Refs count up in order of appearance. The model's ids count in file order, and the gaps between
// them would betray what is still to come.
using TaskRef = Id<struct Task>;
using MissionRef = Id<struct Mission>;
using ResourceRef = Id<struct Resource>;

// start(after) - start(before), or - end(before), must lie in `lag`.
struct Link {
  TaskRef before;
  TaskRef after;
  bool fromEnd = false;
  Window lag;
};

struct Attempt {
  ResourceRef resource;
  Time start = 0;
  Time end = 0;  // when it finishes, or would have
};

enum class TaskState : std::uint8_t { Waiting, Running, Finished, Removed };

struct Task {
  std::string_view name;
  MissionRef mission;
  model::TaskTypeId type;
  TaskState state = TaskState::Waiting;
  Window window;                               // absolute, with the delays so far
  Window startLimits = {-kForever, kForever};  // from a precedence on the mission
  std::span<const model::Waypoint> route;
  Location entry;  // the route's two ends, if it has one
  Location exit;
  model::RouteLength length;
  const model::Work* work = nullptr;
  std::int64_t effort = 0;
  Fraction stretch = Fraction::one();  // 1 plus the changes of duration so far
  std::optional<Attempt> latestAttempt;
  std::vector<Link> predecessors;
  std::vector<Link> successors;

  bool isAnytime() const { return effort > 0; }
  bool hasLocation() const { return !route.empty(); }
  bool isSettled() const { return state == TaskState::Finished || state == TaskState::Removed; }
};

struct Mission {
  std::string_view name;
  std::int64_t priority = 1;
  Time created = 0;
  std::pmr::vector<TaskRef> tasks;
};

enum class ResourceState : std::uint8_t { Available, Disabled, Removed };

struct Resource {
  std::string_view name;
  model::ResourceTypeId type;
  double speed = 1;
  Fraction skill;
  Location home;
  bool returns = false;
  bool isStationed = false;
  ResourceState state = ResourceState::Available;
  Standing lastStop;
  std::optional<Leg> leg;  // begun since the last stop; it may have arrived
  TaskRef running;

  bool isAvailable() const { return state == ResourceState::Available; }
};

// What events have touched since the scheduler was last called. A list may repeat an entry.
struct Changes {
  // Created, delayed, stretched, removed, or taken out of the plan.
  std::vector<TaskRef> tasks;
  std::vector<MissionRef> missions;
  // Added, removed, disabled or repaired, or with a route whose times may no longer hold.
  std::vector<ResourceRef> resources;
  // Counts the run's scheduler calls from 1, so that one that keeps notes can tell if it missed
  // any.
  std::uint64_t call = 0;

  bool empty() const { return tasks.empty() && missions.empty() && resources.empty(); }
  void clear() {
    tasks.clear();
    missions.clear();
    resources.clear();
  }
};

struct State {
  State(const model::Declarations& declared, Window span)
      : declarations(declared), geography(declared), horizon(span), now(span.from) {}

  const model::Declarations& declarations;
  model::Geography geography;
  Window horizon;
  Time now;
  std::pmr::monotonic_buffer_resource memory;  // for the missions' lists, which are many and short
  Table<TaskRef, Task> tasks;
  Table<MissionRef, Mission> missions;
  Table<ResourceRef, Resource> resources;
  Changes changes;
};

}  // namespace drsc::fleet
