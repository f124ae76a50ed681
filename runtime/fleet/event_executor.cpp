#include "runtime/fleet/event_executor.h"

#include <algorithm>
#include <numeric>

#include "runtime/fleet/equipment.h"
#include "runtime/model/overloaded.h"

namespace drsc::fleet {

using trace::Event;

EventExecutor::EventExecutor(World& world, StartStopGenerator& generator,
                             ActivityExecutor& activities)
    : world_(world), generator_(generator), activities_(activities) {
  const model::FleetProblem& problem = world.problem;
  for (const model::ResourceId id : problem.resources.ids()) {
    if (problem.resources[id].isInitial) admit(id);
  }
  if (!std::ranges::is_sorted(problem.events, {}, &model::RegularEvent::time)) {
    firingOrder_.resize(problem.events.size());
    std::iota(firingOrder_.begin(), firingOrder_.end(), 0);
    std::ranges::stable_sort(firingOrder_, {},
                             [&](std::size_t position) { return problem.events[position].time; });
  }
  queueNextRegularEvent();
}

// One at a time, which keeps the queue as short as the present is busy.
void EventExecutor::queueNextRegularEvent() {
  constexpr std::size_t kEventsAhead = 6;
  const std::vector<model::RegularEvent>& events = world_.problem.events;
  if (fired_ == events.size()) return;
  __builtin_prefetch(&events[positionOf(std::min(fired_ + kEventsAhead, events.size() - 1))]);
  const std::size_t position = positionOf(fired_);
  world_.queue.push(events[position].time, Phase::Scenario, position, {});
}

void EventExecutor::fireNextRegularEvent() {
  const std::size_t position = positionOf(fired_++);
  std::visit(
      Overloaded{
          [&](model::CreateMission event) { activities_.createMission(event.mission, position); },
          [&](model::RemoveMission event) { activities_.removeMission(event.mission); },
          [&](model::AddResource event) {
            world_.record({.event = Event::AddResource, .resource = event.resource});
            world_.state.changes.resources.push_back(admit(event.resource));
          },
          [&](model::RemoveResource event) {
            world_.record({.event = Event::RemoveResource, .resource = event.resource});
            takeOutOfService(world_.resourceRefs[event.resource], ResourceState::Removed,
                             trace::Cause::ResourceRemoved);
          },
          [&](model::DisableResource event) { disable(event); }},
      world_.problem.events[position].action);
  queueNextRegularEvent();
}

ResourceRef EventExecutor::admit(model::ResourceId id) {
  const ResourceRef resource =
      world_.state.resources.add(equipped(world_.state, world_.problem.resources[id]));
  world_.resources.add({id});
  world_.resourceRefs[id] = resource;
  world_.keeper.admitResource();
  return resource;
}

void EventExecutor::disable(model::DisableResource event) {
  const ResourceRef resource = world_.resourceRefs[event.resource];
  const Time now = world_.state.now;
  world_.record({.event = Event::DisableResource, .resource = event.resource});
  takeOutOfService(resource, ResourceState::Disabled, trace::Cause::ResourceDisabled);
  world_.resources[resource].legLeft =
      std::max<Duration>(world_.state.resources[resource].lastStop.time - now, 0);
  world_.resources[resource].disabledAt = now;
  world_.queue.push(now + event.duration, Phase::Repair, resource.index(), {.resource = resource});
}

void EventExecutor::takeOutOfService(ResourceRef resource, ResourceState state,
                                     trace::Cause cause) {
  generator_.stop(resource, cause);
  world_.state.resources[resource].state = state;
  world_.state.changes.resources.push_back(resource);
  while (!world_.plan().route(resource).empty()) {
    if (const TaskRef task = world_.plan().route(resource).front().task) {
      world_.state.changes.tasks.push_back(task);
    }
    world_.keeper.withdrawFirst(resource);
  }
}

void EventExecutor::repair(ResourceRef resource) {
  Resource& who = world_.state.resources[resource];
  if (who.state == ResourceState::Removed) return;
  who.state = ResourceState::Available;
  who.lastStop.time = world_.state.now + world_.resources[resource].legLeft;
  if (!who.duty.isResting())
    who.duty.runsOut += world_.state.now - world_.resources[resource].disabledAt;
  world_.state.changes.resources.push_back(resource);
  world_.record({.event = Event::Repair, .resource = world_.resources[resource].id});
}

}  // namespace drsc::fleet
