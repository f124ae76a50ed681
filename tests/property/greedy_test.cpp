#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "runtime/fleet/forgetful.h"
#include "stdlib/schedulers/fleet/appender.h"
#include "stdlib/schedulers/fleet/end_bounds.h"
#include "stdlib/schedulers/fleet/routing/departure.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using namespace fleet;

// The rule as the manual states it, worked out from nothing at every call. No precedences.
void plainGreedy(const View& view, Plan& plan) {
  std::vector<Cursor> tails;
  const auto endOn = [&](TaskRef task, ResourceRef resource) {
    const Cursor& tail = tails[resource.index()];
    const Time end = std::max(view.task(task).window.from, view.arrival(tail, resource, task)) +
                     view.duration(task, resource);
    const bool fits = view.resource(resource).isAvailable() && view.canDo(resource, task) &&
                      end <= view.task(task).window.to &&
                      view.getsHome(view.after(tail, task, end), resource);
    return fits ? end : kTooLong;
  };
  const auto append = [&](TaskRef task, ResourceRef resource, Time end,
                          std::optional<Time> depart = {}) {
    if (end == kTooLong) return;
    const Time start = end - view.duration(task, resource);
    if (!depart)
      depart =
          schedulers::routing::departureFor(view, resource, tails[resource.index()], task, start);
    plan.append(resource, {task, start, *depart});
    tails[resource.index()] = view.after(tails[resource.index()], task, end);
  };

  for (const ResourceRef resource : view.resources()) {
    tails.push_back(view.stopped(resource));
    const std::vector<Visit> visits(plan.route(resource).begin(), plan.route(resource).end());
    plan.truncate(resource, 0);
    // Departures stand until something happens to the route.
    const std::vector<ResourceRef>& changed = view.changes().resources;
    const bool isChanged = std::count(changed.begin(), changed.end(), resource) > 0;
    for (const Visit& visit : visits) {
      const bool isRunning = visit.task == view.resource(resource).running;
      append(visit.task, resource,
             isRunning ? view.task(visit.task).latestAttempt->end : endOn(visit.task, resource),
             isChanged ? std::nullopt : std::optional(visit.depart));
    }
  }

  std::vector<TaskRef> tasks(view.openTasks().begin(), view.openTasks().end());
  const auto priority = [&](TaskRef task) {
    return view.mission(view.task(task).mission).priority;
  };
  std::stable_sort(tasks.begin(), tasks.end(),
                   [&](TaskRef a, TaskRef b) { return priority(a) > priority(b); });
  for (const TaskRef task : tasks) {
    if (plan.find(task) || tails.empty()) continue;
    ResourceRef best(0);
    for (const ResourceRef resource : view.resources()) {
      if (endOn(task, resource) < endOn(task, best)) best = resource;
    }
    append(task, best, endOn(task, best));
  }
}

// Lets greedy forget, and counts the tasks that it is given and the rows that they take.
struct CountingGreedy final : ForgetfulScheduler {
  void meet(TaskRef task) override {
    ++tasks;
    rows = std::max(rows, task.index() + 1);
    dynamic_cast<ForgetfulScheduler&>(*greedy).meet(task);
  }
  void replan(const View& view, Plan& plan) override { greedy->replan(view, plan); }

  std::unique_ptr<Scheduler> greedy = schedulers::makeGreedy({});
  std::size_t tasks = 0;
  std::size_t rows = 0;
};

// Behind a plain scheduler, greedy gets a new row for every task.
std::string traceWithAllKept(const model::FleetProblem& problem) {
  const auto greedy = schedulers::makeGreedy({});
  Scripted keeper([&](const View& view, Plan& plan) { greedy->replan(view, plan); });
  return toTrace(problem, run(problem, keeper));
}

}  // namespace

TEST_CASE("a run that gives the rows of completed missions to later ones has the same trace") {
  const auto objective =
      GENERATE(model::Objective::Priority, model::Objective::Quality, model::Objective::Lateness);
  const Forms forms = GENERATE(Forms::Plain, Forms::Everything);
  std::size_t reused = 0;
  for (std::uint64_t seed = 0; seed < seedCount(600); ++seed) {
    const auto problem = makeEdgeProblem(seed, objective, forms);
    if (!problem) continue;
    CAPTURE(seed, objective, forms);
    CountingGreedy greedy;
    REQUIRE(toTrace(*problem, run(*problem, greedy)) == traceWithAllKept(*problem));
    reused += greedy.tasks - greedy.rows;
  }
  CHECK(reused > 20);
}

TEST_CASE("a long run under greedy takes few rows, and a completed mission may still be removed") {
  const model::FleetProblem problem = compile(kHarbour + R"(
      problem (0, 100000)
      repeat 1000 every 50 {
        0 mission pair 2 { task (0, 30) search a work 5  task (0, 30) search b work 5 after (a) }
        0 mission same 2 { task (0, 30) rescue c work 5 }
        95 remove-mission pair
      })");
  CountingGreedy greedy;
  CHECK(toTrace(problem, run(problem, greedy)) == traceWithAllKept(problem));
  CHECK(greedy.tasks == 3000);
  CHECK(greedy.rows == 6);
}

// With shortcuts, a task that did not fit can come to fit while nothing has changed, and only the
// plain version would notice.
TEST_CASE("greedy, which looks only at what has changed, agrees with its plain statement") {
  for (std::uint64_t seed = 0; seed < seedCount(2000); ++seed) {
    Checked checked = check(makeEdgeScenario(seed).text);
    if (!checked.problem) continue;
    model::FleetProblem& problem = *checked.problem;
    problem.declarations.travels.clear();
    problem.declarations.rounding = model::Rounding::Up;
    for (model::Task& task : problem.tasks) {
      task.precedences.clear();
      // A route that a change has shortened is a shortcut too, and so is the way home.
      if (!task.route.empty() || seed % 2 == 0) task.route.resize(1, {{49, -125}, {}});
    }
    for (model::Resource& resource : problem.resources) resource.returns &= seed % 2 == 0;
    Scripted plain(plainGreedy);
    INFO("seed " << seed << "\n" << print(problem));
    REQUIRE(toTrace(problem, run(problem, "greedy")) == toTrace(problem, run(problem, plain)));
  }
}

TEST_CASE("no slot ends before its bound, under any rounding, shortcut or objective") {
  const auto objective = GENERATE(model::Objective::Priority, model::Objective::Quality);
  const Forms forms = GENERATE(Forms::Plain, Forms::Everything);
  // If so, a resource's bound is kept from call to call, while it works and goes home.
  const bool ages = GENERATE(false, true);
  std::size_t tight = 0;
  for (std::uint64_t seed = 0; seed < seedCount(600); ++seed) {
    auto problem = makeEdgeProblem(seed, objective, forms);
    if (!problem) continue;
    for (model::Task& task : problem->tasks) task.precedences.clear();
    if (seed % 4 > 0) problem->declarations.travels.clear();
    CAPTURE(seed, ages);
    schedulers::Appender appender;
    schedulers::EndBounds bounds;
    Scripted comparer([&](const View& view, Plan& plan) {
      appender.attach(view, plan);
      for (const ResourceRef resource : view.resources()) {
        if (ages && view.changes().call > 1 &&
            std::ranges::count(view.changes().resources, resource) == 0) {
          if (view.resource(resource).isAvailable() && seed % 3 == 0)
            bounds.noteHomecoming(view, resource);
          continue;
        }
        appender.restart(resource, /*keepRunning=*/false);
        bounds.reset(view, resource);
      }
      for (const TaskRef task : view.openTasks()) {
        if (plan.find(task)) continue;
        std::optional<schedulers::Appender::Slot> last;
        const std::span<const ResourceRef> resources = bounds.resources();
        const std::size_t first = bounds.workOut(view, task);
        for (std::size_t i = 0; i < resources.size(); ++i) {
          REQUIRE(std::pair(bounds[first], first) <= std::pair(bounds[i], i));
          const auto slot = appender.earliest(task, resources[i]);
          if (!slot) continue;
          const auto end = static_cast<double>(slot->end);
          REQUIRE(end >= bounds[i]);
          tight += end - bounds[i] < 1 ? 1 : 0;
          last = slot;

          std::size_t count = 0;
          for (std::size_t k = 0; k < resources.size(); ++k) {
            if (std::pair(std::ceil(bounds[k]), resources[k]) <= std::pair(end, resources[i]))
              ++count;
          }
          REQUIRE(bounds.countUpTo(slot->end, resources[i]) == count);
        }
        if (!last) continue;
        appender.append(*last);
        bounds.append(view, last->resource, task, last->end);
      }
    });
    run(*problem, comparer);
  }
  CHECK(tight > (forms == Forms::Plain && !ages ? 1000 : 200));
}

}  // namespace drsc::test
