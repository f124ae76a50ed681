#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <tuple>

#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"
#include "tests/support/project_oracle.h"

namespace drsc::test {
namespace {

using namespace model;

// A busy project with one event amid the work. A long activity that needs nothing often fixes the
// makespan, so that there are many equally short repairs to choose from.
ProjectProblem drawInterruptedProject(Random& random) {
  ProjectProblem problem = {.horizon = {0, 12}};
  const PoolId pool = problem.pools.add({"crew", random.between(1, 2)});
  if (random.chance(0.7)) problem.activities.add({"frame", random.between(11, 12)});
  const ActivityId first(problem.activities.size());
  for (int i = 0; i < 4; ++i) {
    const ActivityId id = problem.activities.add(
        {"a" + std::to_string(i), random.between(1, i == 0 ? 4 : 2), {{pool, 1}}});
    if (i > 0 && random.chance(0.3)) problem.activities[id].release = random.between(1, 5);
    if (random.chance(0.3)) problem.activities[id].deadline = random.between(5, 11);
    if (i > 1 && random.chance(0.4))
      problem.links.push_back({ActivityId(id.index() - 1), true, id});
  }
  problem.initialActivities = problem.activities.size();
  const Time time = random.between(1, problem.activities[first].duration);
  if (random.chance(0.7)) {
    problem.events = {{time, ResizeActivity{first, random.between(1, 3)}}};
  } else {
    const Time from = time + random.between(0, 2);
    problem.events = {{time, ChangeCapacity{pool, -1, {from, from + random.between(1, 2)}}}};
  }
  return problem;
}

struct Repair {
  Time makespan = 0;
  int restarted = 0;
  int moved = 0;
};

// Nothing if the starts rewrite the past.
std::optional<Repair> repairOf(const project::View& view, const project::Plan& before,
                               const std::vector<Time>& starts) {
  Repair repair;
  for (const ActivityId id : view.standings.ids()) {
    const Time start = starts[id.index()];
    const project::Standing& standing = view.standings[id];
    if (start != standing.start && (start < view.now || !standing.isOpen())) return std::nullopt;
    repair.makespan = std::max(repair.makespan, start + view.situation.activity(id).duration);
    if (start == before.bookings[id].start) continue;
    ++repair.moved;
    if (standing.progress == project::Progress::Running) ++repair.restarted;
  }
  return repair;
}

// The repair that the scheduler makes, if any, and all that it could have made.
std::pair<std::optional<Repair>, std::vector<Repair>> repairsOf(
    const ProjectProblem& problem, const PlainProject& after, std::string_view name,
    const schedulers::Options& options) {
  const auto inner = schedulers::find<ProjectProblem>(name)->make(options);
  std::optional<Repair> made;
  std::vector<Repair> all;
  BasicScripted<project::View, project::Plan> watcher(
      [&](const project::View& view, project::Plan& plan) {
        const project::Plan before = plan;
        inner->replan(view, plan);
        if (view.now == problem.horizon.from) return;
        for (const std::vector<Time>& starts : after.allSchedules()) {
          if (const auto repair = repairOf(view, before, starts)) all.push_back(*repair);
        }
        if (plan.report.verdict != project::Verdict::Scheduled) return;
        std::vector<Time> starts;
        for (const project::Booking& booking : plan.bookings) starts.push_back(booking.start);
        made = repairOf(view, before, starts);
      });
  REQUIRE(auditFault(problem, toTrace(problem, run(problem, watcher))).empty());
  return {made, all};
}

}  // namespace

TEST_CASE("a repair restarts an activity only if no plan that is as short does without") {
  int restarts = 0;
  int temptations = 0;  // a restart would have moved fewer
  for (std::uint64_t seed = 0; seed < seedCount(240); ++seed) {
    Random random(seed);
    const ProjectProblem problem = drawInterruptedProject(random);
    PlainProject after(problem);
    if (!after.paths() || !after.tryEvent(problem.events[0], {})) continue;
    const bool isCp = seed % 4 != 0;
    const Time tolerance = seed % 4 == 1 ? 2 : 0;
    INFO("seed " << seed << "\n" << print(problem));
    const auto [made, all] = repairsOf(problem, after, isCp ? "cp" : "reschedule",
                                       {.values = {{"tolerance", static_cast<double>(tolerance)}}});
    REQUIRE(made.has_value() == !all.empty());
    if (!made) continue;
    Time shortest = kForever;
    for (const Repair& other : all) shortest = std::min(shortest, other.makespan);
    const auto rank = [&](const Repair& repair) {
      return std::tuple(std::max(repair.makespan, shortest + tolerance), repair.restarted,
                        isCp ? repair.moved : 0);
    };
    const Repair chosen = *made;
    REQUIRE(std::none_of(all.begin(), all.end(),
                         [&](const Repair& other) { return rank(other) < rank(chosen); }));
    restarts += chosen.restarted;
    temptations += std::any_of(all.begin(), all.end(),
                               [&](const Repair& other) {
                                 return isCp && other.makespan <= shortest + tolerance &&
                                        other.moved < chosen.moved;
                               })
                       ? 1
                       : 0;
  }
  CHECK(restarts > 10);
  CHECK(temptations > 5);
}

TEST_CASE("robust shifts waiting activities rather than restart one") {
  const auto problem = compile<ProjectProblem>(
      "pool crew 1 project (0, 20) activity frame 20 activity long 4 uses (crew 1) "
      "activity x 1 uses (crew 1) release 4 deadline 8 "
      "activity y 1 uses (crew 1) after (x) deadline 9 "
      "change-capacity crew -1 (9, 20) 3 change-capacity crew 1 (9, 20) 3 change-duration long 3");
  for (const auto& record : run(problem, "robust"))
    REQUIRE(record.event != trace::ProjectRecord::Event::Interrupt);
}

TEST_CASE("a run is infeasible if an activity ends so early that it breaks a lag to the past") {
  const auto problem = compile<ProjectProblem>(
      "pool crew 1 project (0, 30) activity long 10 deadline 10 "
      "activity first 7 uses (crew 1) deadline 7 activity last 1 uses (crew 1) "
      "precedence long.end last (-8, -3) 8 change-duration long -2");
  const auto records = run(problem, "cp");
  CHECK(records.back().status == trace::ProjectRecord::Status::Infeasible);
  CHECK(auditFault(problem, toTrace(problem, records)).empty());
}

TEST_CASE("the remainder of a long run holds only what is still to do") {
  std::string text = "pool crew 1 project (0, 1000) activity wrap 1 release 900\n";
  for (int i = 0; i < 50; ++i) {
    text += fmt::format("{0} activity a{1} 3 uses (crew 1) {0} precedence a{1}.end wrap 2\n",
                        10 * i, i);
  }
  const auto problem = compile<ProjectProblem>(text);
  const auto cp = schedulers::find<ProjectProblem>("cp")->make({});
  BasicScripted<project::View, project::Plan> watcher(
      [&](const project::View& view, project::Plan& plan) {
        const project::Remainder left = view.remainder();
        REQUIRE(left.activities == std::vector{ActivityId(0), ActivityId(view.now / 10 + 1)});
        REQUIRE(left.links == std::vector{project::LinkId(view.now / 10)});
        REQUIRE(left.finishedBy == (view.now == 0 ? kNoTime : view.now - 7));
        cp->replan(view, plan);
      });
  CHECK(run(problem, watcher).back().objective == 901);
}

}  // namespace drsc::test
