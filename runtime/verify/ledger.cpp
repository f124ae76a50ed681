#include "runtime/verify/ledger.h"

#include <algorithm>

#include "runtime/model/durations.h"

namespace drsc::verify {

Ledger::Ledger(const model::FleetProblem& audited, trace::Reader<model::FleetProblem>& trace)
    : problem(audited),
      reader(trace),
      geography(audited.declarations),
      now(audited.horizon.from),
      tasks(audited.tasks.size()),
      missions(audited.missions.size()),
      resources(audited.resources.size()) {
  for (const model::ResourceId id : problem.resources.ids()) {
    if (problem.resources[id].isInitial) enlist(id);
  }
}

void Ledger::fail(const std::string& why) const { throw trace::Fault(reader.line(), why); }

void Ledger::expect(trace::Record wanted) {
  wanted.time = now;
  reader.expect(wanted);
}

void Ledger::enlist(model::ResourceId id) {
  resources[id].rank = byRank.size();
  resources[id].inService = true;
  resources[id].at = homeOf(id);
  resources[id].readyAt = now;
  byRank.push_back(id);
}

void Ledger::watch(model::ResourceId id, Time time) { watched.emplace(time, resources[id].rank); }

void Ledger::unplan(model::TaskId id) {
  const model::ResourceId resource = std::exchange(tasks[id].plannedOn, {});
  if (!resource) return;
  std::deque<trace::Visit>& route = resources[resource].route;
  route.erase(std::find_if(route.begin(), route.end(),
                           [id](const trace::Visit& visit) { return visit.task == id; }));
  watch(resource, now);
}

Duration Ledger::plainDuration(model::TaskId task, model::ResourceId resource) const {
  return durationOn(problem, geography, problem.tasks[task], problem.resources[resource]);
}

Duration Ledger::duration(model::TaskId task, model::ResourceId resource) const {
  return tasks[task].end.of(plainDuration(task, resource));
}

Time Ledger::endOf(const trace::Visit& visit, model::ResourceId resource) const {
  return problem.tasks[visit.task].effort > 0 ? visit.end
                                              : visit.start + duration(visit.task, resource);
}

Duration Ledger::travel(const model::Waypoint& from, const model::Waypoint& to,
                        model::ResourceId resource) const {
  return geography.travelTime(geography.locate(from), geography.locate(to),
                              problem.resources[resource].speed);
}

model::Waypoint Ledger::homeOf(model::ResourceId id) const {
  return problem.declarations.waypoint(problem.resources[id].base);
}

}  // namespace drsc::verify
