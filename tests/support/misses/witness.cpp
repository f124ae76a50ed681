#include "tests/support/misses/witness.h"

#include <algorithm>

namespace drsc::test {

using trace::Event;

bool SeenResource::isDown(Time time) const {
  for (const Window outage : outages) {
    if (outage.from <= time && time < outage.to) return true;
  }
  return time >= removed;
}

Witness::Witness(const model::FleetProblem& played, fleet::Scheduler& scheduler)
    : problem(played),
      resources(played.resources.size()),
      tasks(played.tasks.size()),
      missionsCreated(played.missions.size()),
      lastTime(played.horizon.to),
      scheduler_(scheduler),
      plan_(played.resources.size()) {
  for (const model::ResourceId id : problem.resources.ids()) {
    if (problem.resources[id].isInitial) resources[id].joined = problem.horizon.from;
  }
  simulate(problem, *this, *this);
  for (SeenResource& resource : resources) {
    for (auto deed = resource.deeds.begin(); deed != resource.deeds.end(); ++deed) {
      const auto moves = [](const Deed& each) {
        return each.time.to + each.after.left > each.time.from;
      };
      const auto next = std::find_if(deed, resource.deeds.end(), [&](const Deed& each) {
        return each.isWork || (each.task && each.task != deed->task && moves(each));
      });
      const bool ledToWork = next != resource.deeds.end() && next->task == deed->task;
      deed->binds = deed->isWork || (deed->task && moves(*deed) && !ledToWork);
      lastTime = std::max(lastTime, deed->time.to);
    }
  }
}

model::TaskId Witness::taskNamed(std::string_view name) const {
  for (const model::TaskId id : problem.tasks.ids()) {
    if (problem.tasks[id].name == name) return id;
  }
  return {};
}

model::ResourceId Witness::resourceNamed(std::string_view name) const {
  for (const model::ResourceId id : problem.resources.ids()) {
    if (problem.resources[id].name == name) return id;
  }
  return {};
}

void Witness::replan(const fleet::View& view, fleet::Plan& plan) {
  scheduler_.replan(view, plan);
  for (const fleet::ResourceRef ref : view.resources()) {
    const model::ResourceId id = resourceNamed(view.resource(ref).name);
    const fleet::Standing standing = view.stopped(ref).standing;
    resources[id].atCalls.try_emplace(
        view.now(), Pause{standing.location.waypoint, view.now(), standing.time - view.now()});
    plan_[id].clear();
    for (const fleet::Visit& visit : plan.route(ref))
      plan_[id].push_back({taskNamed(view.task(visit.task).name), visit.start});
  }
}

void Witness::begin(const trace::Record& record, bool isWork, Window time) {
  std::vector<Deed>& deeds = resources[record.resource].deeds;
  const model::Waypoint home =
      problem.declarations.waypoint(problem.resources[record.resource].base);
  model::Waypoint from = deeds.empty() ? home : deeds.back().after.place;
  model::Waypoint to = record.task ? from : home;
  if (record.task && !problem.tasks[record.task].route.empty()) {
    const std::vector<model::Waypoint>& route = problem.tasks[record.task].route;
    to = isWork ? route.back() : route.front();
    if (isWork) from = route.front();
  }
  deeds.push_back({isWork, record.task, time, from, {to, time.to}});
  if (isWork) tasks[record.task].attempts.push_back({record.resource, time, time.to});
}

void Witness::remove(model::TaskId task, Time time) {
  if (!tasks[task].isDone) tasks[task].removed = std::min(tasks[task].removed, time);
}

void Witness::write(const trace::Record& record) {
  records.push_back(record);
  const Time now = record.time;
  SeenTask* task = record.task ? &tasks[record.task] : nullptr;
  SeenResource* resource = record.resource ? &resources[record.resource] : nullptr;
  switch (record.event) {
    case Event::Mission: missionsCreated[record.mission] = now; break;
    case Event::Task:
      *task = {.exists = true, .mission = record.mission, .created = now, .window = record.window};
      break;
    case Event::DelayTask: task->window = record.window; break;
    case Event::RemoveTask: remove(record.task, now); break;
    case Event::RemoveMission:
      for (const model::TaskId id : tasks.ids()) {
        if (tasks[id].mission == record.mission) remove(id, now);
      }
      break;
    case Event::AddResource: resource->joined = now; break;
    case Event::RemoveResource: resource->removed = now; [[fallthrough]];
    case Event::DisableResource:
      if (resource->outages.empty() || resource->outages.back().to != kForever)
        resource->outages.push_back({now, kForever});
      for (const trace::Visit& visit : std::exchange(plan_[record.resource], {}))
        tasks[visit.task].lost = {record.resource, now};
      break;
    case Event::Repair: resource->outages.back().to = now; break;
    case Event::Leave: begin(record, false, {now, record.arrive}); break;
    case Event::Start: begin(record, true, {now, record.end}); break;
    case Event::Planned:
      if (record.start > now) begin(record, true, {record.start, record.end});
      [[fallthrough]];
    case Event::Finish: task->isDone = true; break;
    case Event::ChangeDuration:
      task->attempts.back().wantedEnd = task->attempts.back().time.to = record.end;
      resource->deeds.back().after.time = resource->deeds.back().time.to = record.end;
      break;
    case Event::Interrupt:
      task->attempts.back().time.to = now;
      task->attempts.back().stoppedBy = record.cause;
      if (!plan_[record.resource].empty())
        task->attempts.back().successor = plan_[record.resource].front();
      break;
    case Event::Halt:
      resource->deeds.back().time.to = now;
      resource->deeds.back().after = {record.at, now, record.arrive - now};
      break;
    default: break;
  }
}

}  // namespace drsc::test
