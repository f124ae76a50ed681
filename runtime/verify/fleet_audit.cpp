#include <fmt/core.h>

#include <algorithm>

#include "runtime/verify/audit.h"
#include "runtime/verify/movement.h"
#include "runtime/verify/rules.h"
#include "runtime/verify/script.h"

namespace drsc::verify {
namespace {

using model::ResourceId;
using model::TaskId;
using trace::Event;
using Status = TaskEntry::Status;

class Auditor {
 public:
  Auditor(const model::FleetProblem& problem, trace::Reader<model::FleetProblem>& reader)
      : ledger_(problem, reader), script_(ledger_) {}

  model::Score run() {
    const Time end = ledger_.problem.horizon.to;
    for (Time time = nextTime(); time <= end; time = nextTime()) {
      ledger_.now = time;
      while (auditRound()) {
      }
      while (!ledger_.watched.empty() && ledger_.watched.begin()->first <= time) {
        ledger_.watched.erase(ledger_.watched.begin());
      }
    }
    ledger_.now = end;
    for (const ResourceId id : ledger_.byRank) auditLastRoute(id);
    const model::Score objective =
        ledger_.problem.declarations.objective == model::Objective::Quality
            ? quality()
            : model::Score{priority()};
    ledger_.expect({.event = Event::End, .objective = objective});
    return objective;
  }

 private:
  Time nextTime() const {
    const Time scripted = script_.nextTime().value_or(kTooLong);
    return ledger_.watched.empty() ? scripted : std::min(scripted, ledger_.watched.begin()->first);
  }

  std::vector<ResourceId> watchedNow() const {
    std::vector<ResourceId> ids;
    for (const auto& [time, rank] : ledger_.watched) {
      if (time > ledger_.now) break;
      ids.push_back(ledger_.byRank[rank]);
    }
    return ids;
  }

  // Returns whether a task started, in which case the instant repeats.
  bool auditRound() {
    const std::vector<ResourceId> due = watchedNow();
    for (const ResourceId id : due) script_.expectTaskEvents(id);
    for (const ResourceId id : due) expectFinish(id);
    for (const ResourceId id : due) expectRepair(id);
    script_.expectTimedEvents();
    if (ledger_.changed && fresh_.empty()) {
      auditPlan();
      // A task that the plan has cut short finishes before anything moves.
      const std::vector<ResourceId> replanned = watchedNow();
      if (std::any_of(replanned.begin(), replanned.end(),
                      [this](ResourceId id) { return isDueToFinish(id); }))
        return true;
    }

    bool started = false;
    for (const ResourceId id : watchedNow()) started |= expectMove(id);
    if (!started || !awaitsPredecessor()) {
      for (const TaskId task : fresh_) requirePrecedences(ledger_, task, ledger_.now, false);
      fresh_.clear();
    }
    return started || ledger_.changed;
  }

  bool awaitsPredecessor() const {
    for (const TaskId task : fresh_) {
      for (const model::Precedence& precedence : ledger_.problem.tasks[task].precedences) {
        if (!precedence.before) continue;
        const TaskEntry& before = ledger_.tasks[precedence.before];
        if (before.status == Status::Waiting && before.plannedOn &&
            before.visit.start == ledger_.now) {
          return true;
        }
      }
    }
    return false;
  }

  bool isDueToFinish(ResourceId id) const {
    const TaskId task = ledger_.resources[id].doing;
    return task && ledger_.tasks[task].ends == ledger_.now;
  }

  void expectFinish(ResourceId id) {
    ResourceEntry& resource = ledger_.resources[id];
    if (!isDueToFinish(id)) return;
    const TaskId task = std::exchange(resource.doing, {});
    ledger_.tasks[task].status = Status::Finished;
    resource.at = exitOf(task, resource.at);
    ledger_.unplan(task);
    ledger_.expect({.event = Event::Finish, .task = task, .resource = id});
  }

  void expectRepair(ResourceId id) {
    ResourceEntry& resource = ledger_.resources[id];
    if (resource.repairAt != ledger_.now) return;
    resource.repairAt.reset();
    resource.inService = true;
    resource.readyAt = ledger_.now + resource.pausedLeg;
    ledger_.changed = true;
    ledger_.expect({.event = Event::Repair, .resource = id});
  }

  void auditPlan() {
    ledger_.changed = false;
    ledger_.expect({.event = Event::Plan});
    // All cuts come before any visit, since a task may move to a route that is listed earlier.
    std::vector<std::pair<trace::Record, std::size_t>> routes;
    while (ledger_.reader.peek().event == Event::Route) {
      routes.emplace_back(ledger_.reader.take(), ledger_.reader.line());
      cutRoute(routes.back().first);
    }
    for (const auto& [route, line] : routes) {
      try {
        extendRoute(route);
      } catch (const trace::Fault& fault) {
        throw trace::Fault(line, fault.what());
      }
    }
    for (const ResourceId id : watchedNow()) {
      settle(ledger_, id);
      const bool strays = ledger_.resources[id].doing
                              ? !keepsRunning(id)
                              : ledger_.resources[id].journey && !journeyIsWanted(ledger_, id);
      if (strays) expectStop(ledger_, id, trace::Cause::Replanned);
      expectMovedEnd(id);
    }
  }

  void expectMovedEnd(ResourceId id) {
    const TaskId doing = ledger_.resources[id].doing;
    if (!doing || ledger_.problem.tasks[doing].effort == 0) return;
    TaskEntry& task = ledger_.tasks[doing];
    if (task.visit.end == task.ends) return;
    if (task.visit.end > task.ends && ledger_.resources[id].route.size() == 1) {
      requireWayHome(ledger_, id, exitOf(doing, ledger_.resources[id].at), task.visit.end);
    }
    task.ends = task.visit.end;
    ledger_.watch(id, task.ends);
    ledger_.expect(
        {.event = Event::ChangeDuration, .task = doing, .resource = id, .end = task.ends});
  }

  void cutRoute(const trace::Record& record) {
    ResourceEntry& resource = ledger_.resources[record.resource];
    if (record.time != ledger_.now) ledger_.fail("the route's time is not that of its plan");
    if (!resource.inService) ledger_.fail("the route is for a resource that is not in service");
    if (record.keep < 0 || std::cmp_greater(record.keep, resource.route.size())) {
      ledger_.fail(
          fmt::format("the route keeps {} of {} visits", record.keep, resource.route.size()));
    }
    while (std::cmp_greater(resource.route.size(), record.keep)) {
      ledger_.tasks[resource.route.back().task].plannedOn = {};
      resource.route.pop_back();
    }
    ledger_.watch(record.resource, ledger_.now);
  }

  void extendRoute(const trace::Record& record) {
    std::deque<trace::Visit>& route = ledger_.resources[record.resource].route;
    for (const trace::Visit& visit : record.visits) {
      requireFit(ledger_, record.resource, visit);
      TaskEntry& task = ledger_.tasks[visit.task];
      if (task.plannedOn) ledger_.fail("the plan holds a task twice");
      task.plannedOn = record.resource;
      task.visit = visit;
      route.push_back(visit);
    }
    if (route.empty() || (route.size() == 1 && keepsRunning(record.resource))) return;
    const trace::Visit& last = route.back();
    const std::vector<model::Waypoint>& path = ledger_.problem.tasks[last.task].route;
    if (!path.empty()) {
      requireWayHome(ledger_, record.resource, path.back(), ledger_.endOf(last, record.resource));
    }
  }

  bool keepsRunning(ResourceId id) const {
    const ResourceEntry& resource = ledger_.resources[id];
    return resource.doing && !resource.route.empty() &&
           resource.route.front().task == resource.doing &&
           resource.route.front().start == ledger_.tasks[resource.doing].started;
  }

  // Returns whether a task started.
  bool expectMove(ResourceId id) {
    ResourceEntry& resource = ledger_.resources[id];
    if (!resource.inService || resource.doing) return false;
    expectDeparture(ledger_, id);
    if (resource.route.empty()) return false;
    const trace::Visit visit = resource.route.front();
    if (visit.start > ledger_.now) {
      ledger_.watch(id, visit.start);
      return false;
    }

    ledger_.reader.peek();  // so that a broken rule is blamed on the start's own line
    const Time end = auditVisit(id, visit, resource.at, std::max(resource.readyAt, ledger_.now),
                                resource.journey);
    if (resource.route.size() == 1) {
      requireWayHome(ledger_, id, exitOf(visit.task, resource.at), end);
    }
    TaskEntry& task = ledger_.tasks[visit.task];
    task.status = Status::Running;
    task.started = ledger_.now;
    task.ends = end;
    task.runsOn = id;
    resource.doing = visit.task;
    fresh_.push_back(visit.task);
    ledger_.expect({.event = Event::Start, .task = visit.task, .resource = id, .end = end});
    return true;
  }

  // Returns the visit's end.
  Time auditVisit(ResourceId id, const trace::Visit& visit, const model::Waypoint& from, Time free,
                  const std::optional<ResourceEntry::Journey>& journey) const {
    const std::vector<model::Waypoint>& path = ledger_.problem.tasks[visit.task].route;
    const Duration approach = path.empty() ? 0 : ledger_.travel(from, path.front(), id);
    requireFit(ledger_, id, visit);
    requireArrival(ledger_, id, visit,
                   journey ? journey->arrives : std::max(free, visit.depart) + approach);
    return ledger_.endOf(visit, id);
  }

  // What is planned at the horizon's end counts as done, so it must stand up like the rest.
  void auditLastRoute(ResourceId id) {
    settle(ledger_, id);
    const ResourceEntry& resource = ledger_.resources[id];
    model::Waypoint at = resource.at;
    Time free = std::max(resource.readyAt, ledger_.now);
    auto journey = resource.journey;
    for (const trace::Visit& visit : resource.route) {
      ledger_.reader.peek();
      if (visit.task == resource.doing) {
        free = ledger_.tasks[visit.task].ends;
      } else {
        free = auditVisit(id, visit, at, free, std::exchange(journey, std::nullopt));
        requirePrecedences(ledger_, visit.task, visit.start, true);
        requireWayHome(ledger_, id, exitOf(visit.task, at), free);
      }
      at = exitOf(visit.task, at);
      ledger_.expect({.event = Event::Planned,
                      .task = visit.task,
                      .resource = id,
                      .start = visit.start,
                      .end = free});
    }
  }

  model::Waypoint exitOf(TaskId task, const model::Waypoint& from) const {
    const std::vector<model::Waypoint>& path = ledger_.problem.tasks[task].route;
    return path.empty() ? from : path.back();
  }

  model::Score quality() const {
    model::Score sum;
    for (const TaskEntry& task : ledger_.tasks) {
      if (task.status != Status::Finished && !task.plannedOn) continue;
      const ResourceId by = task.plannedOn ? task.plannedOn : task.runsOn;
      sum.addQuality(ledger_.missions[task.mission].priority, ledger_.problem.resources[by].skill,
                     ledger_.endOf(task.visit, by) - task.visit.start);
    }
    return sum;
  }

  std::int64_t priority() const {
    std::int64_t sum = 0;
    for (const MissionEntry& mission : ledger_.missions) {
      std::size_t done = 0;
      std::size_t required = 0;
      for (const TaskId id : mission.tasks) {
        const TaskEntry& task = ledger_.tasks[id];
        required += task.status == Status::Removed ? 0 : 1;
        done += task.status == Status::Finished || task.plannedOn ? 1 : 0;
      }
      if (!mission.forfeited && done > 0 && done == required) sum += mission.priority;
    }
    return sum;
  }

  Ledger ledger_;
  Script script_;
  std::vector<TaskId> fresh_;  // started in this instant, precedences not yet tested
};

}  // namespace

std::string audit(const model::FleetProblem& problem, trace::LineSource lines) {
  trace::Reader reader(problem, std::move(lines));
  const model::Score objective = Auditor(problem, reader).run();
  reader.finish();
  return "objective " + objective.asDecimal();
}

}  // namespace drsc::verify
