// A program with a fleet scheduler and a sink of its own, and a test bed for them.
#include <drsc/drsc.h>

#include <utility>

#include "expect.h"

namespace {

using namespace compatibility;
using namespace drsc::fleet;
using drsc::kNoTime;
using drsc::Window;
namespace model = drsc::model;
namespace trace = drsc::trace;

constexpr const char* kDay = R"(space plane  capability tow (boat)  base port (0, 0)
  resource boat b port 2 returns  problem (0, 100)
  mission call 4 {
    task (0, 50) tow first route (6, 8) to (12, 16) work 3
    task (0, 90) tow second work 2 after (first)
  })";
constexpr TaskRef kFirst(0);
constexpr TaskRef kSecond(1);
constexpr ResourceRef kBoat(0);

model::FleetProblem day() { return std::get<model::FleetProblem>(drsc::parse(kDay)); }

void readTasks(const View& view) {
  expect(view.now() == 0 && view.horizon().to == 100 && view.taskCount() == 2);
  expect(view.isOpen(kFirst) && view.openTasks().size() == 2 && view.resources().size() == 1);
  const Task& task = view.task(kFirst);
  expect(task.name == "first" && view.declarations().capabilities[task.type].name == "tow");
  expect(task.state == TaskState::Waiting && task.window.to == 50 && task.startLimits.contains(0));
  expect(task.route.size() == 2 && view.geography().distance(task.entry, task.exit) == 10);
  expect(task.length.distance == 10 && task.work->forAll == 3 && task.effort == 0);
  expect(task.stretch == drsc::Fraction::one() && !task.latestAttempt && task.predecessors.empty());
  expect(!task.isAnytime() && task.hasLocation() && !task.isSettled());
  const Link& link = task.successors[0];
  expect(link.before == kFirst && link.after == kSecond && link.fromEnd && link.lag.from == 0);
  const Mission& mission = view.mission(MissionRef(task.mission));
  expect(mission.name == "call" && mission.priority == 4 && mission.created == 0);
  expect(mission.tasks.size() == 2);

  Changes changes = view.changes();
  expect(changes.tasks[0] == kFirst && changes.missions.size() + changes.resources.size() > 0);
  changes.clear();
  expect(changes.empty());
}

void readResource(const View& view) {
  const Resource& boat = view.resource(kBoat);
  expect(boat.name == "b" && boat.type && boat.speed == 2 && boat.skill == drsc::Fraction::one());
  expect(boat.returns && !boat.isStationed && boat.state == ResourceState::Available);
  expect(boat.isAvailable() && boat.lastStop.location == boat.home && !boat.leg && !boat.running);
  expect(view.canDo(kBoat, kFirst) && view.unchangedDuration(kFirst, kBoat) == 8);
  const Cursor cursor = view.stopped(kBoat);
  expect(cursor.standing.time == 0 && !cursor.heading && view.duration(kFirst, kBoat) == 8);
  expect(view.arrival(cursor, kBoat, kFirst) == 5 && view.arrival(cursor, kBoat, kFirst, 2) == 7);
  expect(view.getsHome(view.after(cursor, kFirst, 13), kBoat));
  expect(!view.getsHome(Cursor{Standing{view.task(kFirst).exit, 99}, std::nullopt}, kBoat));

  const Leg leg = {boat.home, Location(view.task(kFirst).entry), 0, 10};
  expect(leg.from == boat.home && leg.to != boat.home && leg.depart == 0 && leg.arrive == 10);
  expect(stopOnLeg(view.geography(), leg, 5).location.waypoint.point == model::Point{3, 4});
  expect(stopOnRoute(view.geography(), view.task(kFirst).route, 2, 0, 5).location ==
         view.task(kFirst).exit);
}

struct Mine final : Scheduler {
  void replan(const View& view, Plan& plan) override {
    if (view.now() > 0) return;
    readTasks(view);
    readResource(view);
    const Visit visit = {kFirst, 5, kAsSoonAsFree, kNoTime};
    expect(visit.task == kFirst && visit.start == 5 && visit.depart < 0 && visit.end == kNoTime);
    plan.append(kBoat, visit);
    const Assignment found = plan.find(kFirst).value_or(Assignment{{}, 0, kNoTime});
    expect(found.resource == kBoat && found.start == 5 && found.end == kNoTime);
    expect(endOf(view, kFirst, found) == 13 && plan.route(kBoat)[0] == visit);
    plan.truncate(kBoat, 0);
    plan.clear();

    using drsc::schedulers::Appender;
    Appender appender;
    appender.attach(view, plan);
    appender.restart(kBoat, true);
    expect(!appender.earliest(kFirst, kBoat, 13, 0, kAsSoonAsFree));
    for (const TaskRef task : view.openTasks()) {
      const Appender::Slot slot = appender.earliest(task, kBoat).value();
      expect(slot.resource == kBoat && appender.keepsSuccessors(slot));
      appender.append({slot.resource, slot.visit, slot.end});
    }
  }
};

void records() {
  using trace::Event;
  struct Counter final : trace::Sink {
    void write(const trace::Record& /*record*/) override { ++count; }
    std::size_t count = 0;
  } counter;
  trace::Recorder<trace::Record> recorder;
  trace::Tee<trace::Record> both;
  both.add(counter);
  both.add(recorder);
  Mine mine;
  drsc::simulate(day(), mine, both);
  expect(counter.count == recorder.records.size() && recorder.records.back().objective.whole == 4);

  const trace::Visit visit = {model::TaskId(1), 2, 3, 4};
  expect(visit.task.index() == 1 && visit.start == 2 && visit.depart == 3 && visit.end == 4);
  const trace::Record record = {1,
                                Event::Route,
                                model::TaskId(2),
                                model::MissionId(3),
                                model::ResourceId(4),
                                trace::Cause::Overran,
                                5,
                                {6, 7},
                                8,
                                9,
                                10,
                                {{1, 2}},
                                11,
                                {visit},
                                {12}};
  expect(record.time == 1 && record.event == Event::Route && record.task.index() == 2);
  expect(record.mission.index() == 3 && record.resource.index() == 4 && record.priority == 5);
  expect(record.cause == trace::Cause::Overran && record.window == Window{6, 7});
  expect(record.start == 8 && record.end == 9 && record.arrive == 10 && record.at.point.y == 2);
  expect(record.keep == 11 && record.visits[0] == visit && record.objective.whole == 12);
  both.write(record);
  recorder.write(record);
  static_cast<trace::BasicSink<trace::Record>&>(recorder).write(record);
  expect(recorder.records.back() == record);

  expect(countFromZero(Event::Mission, Event::Task, Event::DelayTask, Event::RemoveTask,
                       Event::ChangePriority, Event::ChangeDuration, Event::RemoveMission,
                       Event::AddResource, Event::RemoveResource, Event::DisableResource,
                       Event::Repair, Event::Plan, Event::Route, Event::Leave, Event::Halt,
                       Event::Start, Event::Finish, Event::Interrupt, Event::Planned, Event::End));
  using trace::Cause;
  expect(countFromZero(Cause::Replanned, Cause::Overran, Cause::TaskRemoved, Cause::ResourceRemoved,
                       Cause::ResourceDisabled));
}

// A state made by hand, as the unit test of a scheduler would have it.
void testBed() {
  const model::FleetProblem problem = day();
  State state(problem.declarations, {3, 9});
  state.missions.add({"m", 2, 3, std::pmr::vector<TaskRef>(&state.memory)});
  state.tasks.add({"t",
                   MissionRef(0),
                   model::TaskTypeId(0),
                   TaskState::Running,
                   {0, 9},
                   {0, 9},
                   {},
                   {},
                   {},
                   {},
                   nullptr,
                   0,
                   drsc::Fraction::one(),
                   Attempt{kBoat, 1, 4},
                   {},
                   {Link{kFirst, kSecond, true, {0, 1}}}});
  state.resources.add({"r",
                       model::ResourceTypeId(0),
                       1,
                       drsc::Fraction::one(),
                       {},
                       false,
                       false,
                       ResourceState::Available,
                       {},
                       std::nullopt,
                       kFirst});
  state.changes = {{kFirst}, {}, {kBoat}};
  const View view(state);
  expect(&view.declarations() == &state.declarations && &view.geography() == &state.geography);
  expect(state.now == 3 && state.horizon.to == 9 && view.resource(kBoat).running == kFirst);
  const Attempt attempt = view.task(kFirst).latestAttempt.value();
  expect(attempt.resource == kBoat && attempt.start == 1 && attempt.end == 4);
  expect(countFromZero(TaskState::Waiting, TaskState::Running, TaskState::Finished,
                       TaskState::Removed));
  expect(countFromZero(ResourceState::Available, ResourceState::Disabled, ResourceState::Removed));

  PlanKeeper keeper;
  keeper.reserve(1);
  keeper.admitTask();
  keeper.admitResource();
  keeper.plan().append(kBoat, {kFirst, 1});
  const PlanKeeper::Edits& edits = keeper.collectEdits();
  const PlanKeeper::Revision revision = edits.revisions.at(0);
  expect(revision.resource == kBoat && revision.keep == 0 && edits.displaced.empty());
  keeper.withdraw(kFirst);
  expect(std::as_const(keeper).plan().route(kBoat).empty());
}

}  // namespace

int main() { return runAll(records, testBed); }
