#pragma once

#include <optional>
#include <span>
#include <vector>

#include "runtime/fleet/state.h"
#include "runtime/model/quality.h"

// What a fleet scheduler is shown of a run.
namespace drsc::fleet {

inline constexpr Time kAsSoonAsFree = kNoTime;

// Where and when a resource is free for its next visit. Step it along a route with View::after.
struct Cursor {
  Standing standing;
  // A journey under way, which goes on unbroken if the next visit lies at its end.
  std::optional<Standing> heading;
};

// What a scheduler may know, with the runtime's own arithmetic for durations and travel.
class View {
 public:
  explicit View(const State& state) : state_(state) {}

  Time now() const { return state_.now; }
  Window horizon() const { return state_.horizon; }
  const model::Declarations& declarations() const { return state_.declarations; }
  const model::Geography& geography() const { return state_.geography; }
  const Changes& changes() const { return state_.changes; }

  const Task& task(TaskRef ref) const { return state_.tasks[ref]; }
  const Mission& mission(MissionRef ref) const { return state_.missions[ref]; }
  const Resource& resource(ResourceRef ref) const { return state_.resources[ref]; }
  IdRange<ResourceRef> resources() const { return state_.resources.ids(); }
  std::size_t taskCount() const { return state_.tasks.size(); }

  // A task is open until it finishes, is removed, or its window closes.
  bool isOpen(TaskRef ref) const { return !task(ref).isSettled() && task(ref).window.to >= now(); }
  // In order of creation. Takes time in proportion to their number, and is not thread-safe.
  std::span<const TaskRef> openTasks() const;

  bool canDo(ResourceRef resource, TaskRef task) const {
    return declarations().capabilities[state_.tasks[task].type].includes(
        state_.resources[resource].type);
  }
  // For an anytime task, the least.
  Duration unchangedDuration(TaskRef task, ResourceRef resource) const {
    const Task& what = state_.tasks[task];
    const Resource& who = state_.resources[resource];
    if (what.isAnytime()) return model::leastDuration(what.effort, who.skill);
    return geography().routeTime(what.length, who.speed) +
           declarations().capabilities[what.type].workOn(who.type, *what.work);
  }
  Duration duration(TaskRef task, ResourceRef resource) const {
    return state_.tasks[task].stretch.of(unchangedDuration(task, resource));
  }

  // The resource as it would be if it dropped everything now.
  Cursor stopped(ResourceRef ref) const;
  // The resource after a visit that it began from `cursor` and ends at `end`.
  Cursor after(const Cursor& cursor, TaskRef task, Time end) const;
  // When the resource can be at the task's first location.
  Time arrival(const Cursor& cursor, ResourceRef resource, TaskRef task,
               Time depart = kAsSoonAsFree) const;
  // False if the resource `returns` and cannot be home by the horizon's end.
  bool getsHome(const Cursor& cursor, ResourceRef resource) const;

 private:
  const State& state_;
  mutable std::vector<TaskRef> open_;
  mutable std::size_t tasksSeen_ = 0;
};

}  // namespace drsc::fleet
