#include "runtime/fleet/simulator.h"

#include <algorithm>

#include "runtime/fleet/event_executor.h"
#include "runtime/fleet/plan_checker.h"
#include "runtime/fleet/scoring.h"

namespace drsc::fleet {
namespace {

using trace::Event;

void sortUnique(std::vector<ResourceRef>& resources) {
  std::sort(resources.begin(), resources.end());
  resources.erase(std::unique(resources.begin(), resources.end()), resources.end());
}

void moveChanges(Changes& from, Changes& to) {
  to.tasks.insert(to.tasks.end(), from.tasks.begin(), from.tasks.end());
  to.missions.insert(to.missions.end(), from.missions.begin(), from.missions.end());
  from.clear();
}

// The loop of Haas & Havens, figure 2.
class Simulator {
 public:
  Simulator(const model::FleetProblem& problem, Scheduler& scheduler, trace::Sink& sink)
      : scheduler_(scheduler),
        world_(problem, sink),
        checker_(world_.view, world_.plan()),
        generator_(world_),
        recycler_(world_, scheduler),
        activities_(world_, generator_, recycler_),
        events_(world_, generator_, activities_) {}

  void run() {
    for (Time time = nextTime(); time <= world_.state.horizon.to; time = nextTime()) {
      world_.state.now = time;
      do {
        playRound();
      } while (!world_.state.changes.empty());
    }
    world_.state.now = world_.state.horizon.to;
    recordPlannedTasks();
    world_.record({.event = Event::End,
                   .objective = objectiveOf(world_),
                   .broken = countBrokenPromises(world_)});
  }

 private:
  Time nextTime() const { return std::min(world_.queue.nextTime(), world_.alarms.nextTime()); }
  const Due* next(Phase phase) { return world_.queue.popDue(world_.state.now, phase); }
  ResourceRef next(Alarm alarm) const { return world_.alarms.due(world_.state.now, alarm); }

  // One pass through an instant. A start may bring more for the same instant.
  void playRound() {
    while (const ResourceRef resource = next(Alarm::TaskEvent))
      activities_.playRunningTask(resource);
    while (const ResourceRef resource = next(Alarm::Finish)) generator_.finish(resource);
    while (const Due* due = next(Phase::Repair)) events_.repair(due->resource);
    while (const Due* due = next(Phase::Scenario)) {
      if (due->mission) {
        activities_.playMission(due->mission);
      } else {
        events_.fireNextRegularEvent();
      }
    }
    while (next(Phase::Wake) != nullptr) {
      if (world_.plan().wake().time == world_.state.now) world_.state.changes.isWoken = true;
    }
    if (!generator_.owesAStart() && !world_.state.changes.empty()) {
      do {
        replan();
      } while (answerOffers());
    }
    generator_.moveAll();
  }

  // True if the plan needs mending. A refusal that leaves it whole can wait for the next call.
  bool answerOffers() {
    if (!activities_.hasOffers()) return false;
    if (activities_.answerOffers()) return true;
    if (!world_.state.changes.empty()) moveChanges(world_.state.changes, untold_);
    return false;
  }

  void replan() {
    if (!untold_.empty()) moveChanges(untold_, world_.state.changes);
    std::vector<ResourceRef>& affected = world_.state.changes.resources;
    if (affected.size() > 1) sortUnique(affected);
    ++world_.state.changes.call;
    const PlanKeeper::Edits& edits = askScheduler();
    const Plan::Wake wake = world_.plan().wake();
    world_.recordInPlace<Event::Plan>([&](trace::Record& record) {
      record.wake = wake.time;
      record.wakesOnFinish = wake.isOnFinish;
    });
    if (wake.time != kNoTime && wake.time != std::exchange(queuedWake_, wake.time)) {
      world_.queue.push(wake.time, Phase::Wake, 0, {});
    }
    for (const PlanKeeper::Revision& revision : edits.revisions) {
      recordRevision(revision);
      if (revision.keep == 0) affected.push_back(revision.resource);
    }
    if (affected.size() > 1) sortUnique(affected);
    for (const ResourceRef resource : affected) generator_.followPlan(resource);
    world_.state.changes.clear();
    recycler_.collect();
  }

  const PlanKeeper::Edits& askScheduler() {
    return blamingScheduler(world_.state.now, [this]() -> const PlanKeeper::Edits& {
      world_.keeper.forgetWake();
      scheduler_.replan(world_.view, world_.keeper.plan());
      world_.keeper.restoreUninterruptible(world_.view);
      const PlanKeeper::Edits& edits = world_.keeper.collectEdits();
      checker_.check(edits, world_.state.changes.resources);
      return edits;
    });
  }

  void recordRevision(const PlanKeeper::Revision& revision) {
    route_.time = world_.state.now;
    route_.resource = world_.resources[revision.resource].id;
    route_.keep = static_cast<std::int64_t>(revision.keep);
    route_.visits.clear();
    for (const Visit& visit : world_.plan().route(revision.resource).subspan(revision.keep)) {
      route_.visits.push_back({visit.task ? world_.tasks[visit.task].id : model::TaskId(),
                               visit.start, visit.depart, visit.end, visit.purpose,
                               visit.isTask() ? model::Waypoint() : visit.to});
    }
    world_.sink.write(route_);
  }

  void recordPlannedTasks() {
    for (const ResourceRef resource : world_.view.resources()) {
      for (const Visit& visit : world_.plan().route(resource)) {
        if (!visit.isTask()) continue;
        world_.record({.event = Event::Planned,
                       .task = world_.tasks[visit.task].id,
                       .resource = world_.resources[resource].id,
                       .start = visit.start,
                       .end = endOf(world_.view, visit.task, *world_.plan().find(visit.task))});
      }
    }
  }

  Scheduler& scheduler_;
  World world_;
  PlanChecker checker_;
  StartStopGenerator generator_;
  Recycler recycler_;
  ActivityExecutor activities_;
  EventExecutor events_;
  Changes untold_;
  Time queuedWake_ = kNoTime;
  trace::Record route_ = {.event = Event::Route};  // reused, to spare its allocation
};

}  // namespace

void simulate(const model::FleetProblem& problem, Scheduler& scheduler, trace::Sink& sink) {
  Simulator(problem, scheduler, sink).run();
}

}  // namespace drsc::fleet
