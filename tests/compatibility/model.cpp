// A program that builds each kind of problem by hand, and plays it.
#include <drsc/drsc.h>

#include "expect.h"

namespace {

using namespace compatibility;
using namespace drsc;
using namespace drsc::model;

void numbers() {
  const Window window = {Time{2}, Duration{5}};
  expect(window.from == 2 && window.to == 5 && window.contains(5));
  expect(window.shifted(1) == Window{3, 6});
  expect(kNumberLimit < kForever && kForever < kTooLong && kNoTime < 0);

  const Fraction half = {Fraction::kScale / 2};
  expect(half.millionths == 500'000 && half + half == Fraction::one());
  expect(Fraction::one() - half < Fraction::one() && half.of(5) == 3 && half.asDouble() == 0.5);
  expect(half.asDecimal() == "0.5" && half.asPercent() == "50%" && leastDuration(3, half) == 6);

  Score score;
  score.addQuality(3, half, 1);
  expect(score.whole == 1 && score.millionths == 500'000 && score.asDecimal() == "1.5");
  expect(score == Score{1, 500'000});

  const Perturbation::Weights weights = {5, 4};
  const Perturbation moved = {1, 2, 3};
  expect(weights.removed == 5 && weights.reallocated == 4 && moved.total(weights) == 16);
  expect(moved.removed == 1 && moved.reallocated == 2 && moved.resized == 3);
}

void tables() {
  using Key = Id<struct Row>;
  Table<Key, int> table;
  table.reserve(4);
  const Key first = table.add(7);
  expect(first && !Key() && first.index() == 0 && first < table.addBlank());
  table.removeLast();
  table.growTo(3);
  table[Key(2)] = 9;
  const Table<Key, int>& fixed = table;
  expect(fixed[Key(2)] == 9 && fixed.contains(Key(2)) && Table<Key, int>(3).size() == 3);
  expect(table.end() - table.begin() == 3 && fixed.end() - fixed.begin() == 3);
  preferHugePages(&table[first], sizeof(int));

  const IdRange<Key> ids(1);
  IdRange<Key>::Iterator at = ids.begin();
  expect(*at == first && at.index == 0 && fixed.ids().size() == 3);
  ++at;
  expect(at == ids.end());
}

void words() {
  expect(countFromZero(Unit::Seconds, Unit::Minutes, Unit::Hours));
  expect(countFromZero(Space::Earth, Space::Plane));
  expect(countFromZero(Rounding::Up, Rounding::Nearest, Rounding::Down));
  expect(countFromZero(Objective::Priority, Objective::Quality));
  expect(wordFor(Unit::Hours) == kUnitWords[2] && secondsIn(Unit::Hours) == 3600);
  expect(wordFor(Space::Plane) == kSpaceWords[1] && wordFor(Rounding::Up) == kRoundingWords[0]);
  expect(wordFor(Objective::Quality) == kObjectiveWords[1]);
}

constexpr PlaceId kPort(0);
constexpr PlaceId kReef(1);
constexpr ResourceTypeId kBoat(0);

Declarations declare() {
  Declarations declared = {Unit::Minutes,
                           Space::Plane,
                           Rounding::Up,
                           Objective::Priority,
                           {},
                           {{kPort, kReef, 7}},
                           {},
                           {}};
  declared.places.add(Place{"port", Point{0, 0}, true});
  declared.places.add(Place{"reef", Point{3, 4}, false});
  declared.resourceTypes.add(ResourceType{"boat"});
  declared.capabilities.add(Capability{"tow", {kBoat}, Work{9, {Work::ForType{kBoat, 6}}}});
  return declared;
}

void declarations() {
  const Declarations declared = declare();
  expect(declared.unit == Unit::Minutes && declared.space == Space::Plane);
  expect(declared.rounding == Rounding::Up && declared.objective == Objective::Priority);
  const Place& reef = declared.places[kReef];
  expect(reef.name == "reef" && reef.point.x == 3 && reef.point.y == 4 && !reef.isBase);
  const Travel& travel = declared.travels[0];
  expect(travel.from == kPort && travel.to == kReef && travel.time == 7);
  expect(declared.resourceTypes[kBoat].name == "boat");
  const Capability& tow = declared.capabilities[TaskTypeId(0)];
  expect(tow.name == "tow" && tow.resourceTypes.size() == 1 && tow.includes(kBoat));
  const Work& work = tow.defaultWork;
  expect(work.forAll == 9 && work.perType[0].type == kBoat && work.perType[0].amount == 6);
  expect(work.on(kBoat) == 6 && tow.workOn(kBoat, {}) == 6);

  const std::array route = {declared.waypoint(kPort), declared.waypoint(kReef)};
  expect(route[1] == Waypoint{{3, 4}, kReef} && route[1].point == reef.point && route[1].place);
  const Geography geography(declared);
  const Location from = geography.locate(route[0]);
  const Location to = geography.locate(route[1]);
  expect(to == Location{route[1], to.vector} && geography.distance(from, to) == 5);
  expect(geography.between(from, to, 0.5).waypoint.point == Point{1.5, 2});
  expect(geography.fixedTime(route[0], route[1]) == 7 && geography.travelTime(from, to, 1) == 7);
  expect(geography.timeToCover(5, 2) == 3 && geography.chordUnit() < Geography::kEarthRadiusKm);
  expect(geography.leastPace(2) <= geography.pace(2));
  const RouteLength length = geography.measure(route);
  expect(length.distance == 0 && length.fixedTime == 7 && geography.routeTime({4, 7}, 2) == 9);
}

void fleetProblem() {
  const ResourceId boat(0);
  const MissionId call(0);
  const TaskId tow(0);
  FleetProblem problem = {declare(), {0, 99}, {}, {}, {}, {RegularEvent{1, CreateMission{call}}}};
  problem.resources.add(Resource{"b", kBoat, kPort, 2, Fraction::one(), false, false, true});
  problem.missions.add(Mission{"call", Priority{4}, {MissionEvent{0, CreateTask{tow}}}});
  problem.tasks.add(Task{"t",
                         TaskTypeId(0),
                         {0, 50},
                         {problem.declarations.waypoint(kReef)},
                         {5},
                         0,
                         {Precedence{{}, false, {2, 40}}},
                         {TaskEvent{{500'000}, ChangeDuration{{200'000}}}}});
  expect(run(problem, *makeScheduler(problem, "greedy")).objective == 4);
  expect(kindOf(Scenario(problem)) == FleetProblem::kKind && problem.horizon.to == 99);

  const Resource& resource = problem.resources[boat];
  expect(resource.name == "b" && resource.type == kBoat && resource.base == kPort);
  expect(resource.speed == 2 && resource.skill == Fraction::one() && resource.isInitial);
  expect(!resource.returns && !resource.isStationed);
  const Mission& mission = problem.missions[call];
  expect(mission.name == "call" && mission.priority == 4 && mission.body[0].offset == 0);
  expect(std::get<CreateTask>(mission.body[0].action).task == tow && problem.events[0].time == 1);
  expect(std::get<CreateMission>(problem.events[0].action).mission == call);
  const Task& task = problem.tasks[tow];
  expect(task.name == "t" && task.type && task.window.to == 50 && task.route.size() == 1);
  expect(task.work.forAll == 5 && task.effort == 0 && task.body[0].at.asPercent() == "50%");
  expect(std::get<ChangeDuration>(task.body[0].action).by.asPercent() == "20%");
  const Precedence& after = task.precedences[0];
  expect(!after.before && !after.fromEnd && after.lag.from == 2);

  const auto regular = [](auto action) {
    return std::get<decltype(action)>(RegularEvent{0, action}.action);
  };
  expect(regular(RemoveMission{call}).mission == call);
  expect(regular(AddResource{boat}).resource == regular(RemoveResource{boat}).resource);
  const DisableResource down = regular(DisableResource{boat, 8});
  expect(down.resource == boat && down.duration == 8);
  const auto inner = [](auto action) {
    return std::get<decltype(action)>(MissionEvent{0, action}.action);
  };
  const DelayTask delay = inner(DelayTask{tow, 3});
  expect(delay.task == inner(RemoveTask{tow}).task && delay.by == 3);
  expect(inner(ChangePriority{2}).priority == 2);
}

void projectProblem() {
  const PoolId crew(0);
  const ActivityId dig(0);
  const ActivityId pour(1);
  ProjectProblem problem = {{0, 99},
                            {},
                            {},
                            2,
                            {Link{dig, true, pour, {1, kForever}}},
                            {ChangeCapacity{crew, -1, {50, 60}}},
                            {Job{"j", {dig}, {{0, 40}}}},
                            {ProjectEvent{1, ResizeActivity{pour, 2}}}};
  problem.pools.add(Pool{"crew", 2});
  problem.activities.add(Activity{"dig", 4, {Demand{crew, 1}}, 0, 80});
  problem.activities.add(Activity{"pour", 3});
  expect(run(problem, *makeScheduler(problem, "cp")).objective == 10);
  expect(ProjectProblem::kKind == "project" && problem.horizon.to == 99);
  expect(problem.pools[crew].name == "crew" && problem.pools[crew].capacity == 2);

  const Activity& first = problem.activities[dig];
  expect(first.name == "dig" && first.duration == 4 && first.release == 0 && first.deadline == 80);
  expect(first.uses[0].pool == crew && first.uses[0].amount == 1 && problem.initialActivities == 2);
  const Link& link = problem.links[0];
  expect(link.before == dig && link.fromEnd && link.after == pour && link.lag.from == 1);
  const ChangeCapacity& cut = problem.capacityChanges[0];
  expect(cut.pool == crew && cut.by == -1 && cut.during.to == 60);
  const Job& job = problem.jobs[0];
  expect(job.name == "j" && job.activities[0] == dig && job.spans[0].to == 40);
  const auto& resize = std::get<ResizeActivity>(problem.events[0].action);
  expect(problem.events[0].time == 1 && resize.activity == pour && resize.by == 2);

  const auto event = [](auto action) {
    return std::get<decltype(action)>(ProjectEvent{0, action}.action);
  };
  const AddActivity added = event(AddActivity{pour, {dig}});
  expect(added.activity == pour && added.after[0] == event(RemoveActivity{dig}).activity);
  const DelayActivity delay = event(DelayActivity{dig, 2});
  expect(delay.activity == dig && delay.by == 2 && event(cut).by == -1);
  const RemoveLinks pattern = event(RemoveLinks{dig, true, pour});
  expect(pattern.before == dig && pattern.onlyFromEnd && pattern.after == pour);
  expect(pattern.matches(event(link)) && flexibilityOf({0, 4}, 3) == 0.25);
}

void investmentProblem() {
  InvestmentProblem problem = {{1, 3}, Money{1}, {}};
  const InvestmentId id = problem.activities.add(Investment{"mill", 1, 2, {}});
  expect(run(problem, *makeScheduler(problem, "anneal")).objective == 6);
  const Investment& mill = problem.activities[id];
  expect(mill.name == "mill" && mill.cost == 1 && mill.profit == 2 && mill.after.empty());
  expect(problem.horizon.to < kMostPeriods && problem.budget < kMostMoney);
  expect(InvestmentProblem::kKind == "investment");
}

}  // namespace

int main() {
  return runAll(numbers, tables, words, declarations, fleetProblem, projectProblem,
                investmentProblem);
}
