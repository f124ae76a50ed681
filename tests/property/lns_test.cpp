#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <map>
#include <set>

#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using namespace fleet;
using Routes = std::vector<std::vector<TaskRef>>;  // by resource

// Judges sequences of tasks the slow and obvious way. A running task that is first goes on.
class Judge {
 public:
  explicit Judge(const View& view) : view_(view) {}

  bool isFeasible(const Routes& routes) {
    starts_.clear();
    where_.clear();
    for (const ResourceRef resource : view_.resources()) {
      for (const TaskRef task : routes[resource.index()]) {
        if (!view_.canDo(resource, task) || !view_.resource(resource).isAvailable()) return false;
        where_[task] = resource;
        starts_[task] = std::max(view_.task(task).window.from, view_.task(task).startLimits.from);
      }
    }
    for (std::size_t pass = 0; pass < 2 * starts_.size() + 3; ++pass) {
      const auto before = starts_;
      for (const ResourceRef resource : view_.resources()) {
        if (!timeRoute(resource, routes[resource.index()])) return false;
      }
      if (starts_ == before && pass > 0) return true;
    }
    return false;
  }

  std::int64_t score(const Routes& routes) const {
    std::set<TaskRef> planned;
    std::set<MissionRef> missions;
    for (const auto& route : routes) {
      for (const TaskRef task : route) {
        planned.insert(task);
        missions.insert(view_.task(task).mission);
      }
    }
    std::int64_t sum = 0;
    for (const MissionRef ref : missions) {
      const Mission& mission = view_.mission(ref);
      const bool isWhole = std::all_of(
          mission.tasks.begin(), mission.tasks.end(),
          [&](TaskRef task) { return view_.task(task).isSettled() || planned.contains(task); });
      sum += isWhole ? mission.priority : 0;
    }
    return sum;
  }

  // Over every way to add open tasks, from index `next` on.
  std::int64_t optimum(Routes& routes, std::size_t next = 0) {
    if (next == view_.openTasks().size()) return isFeasible(routes) ? score(routes) : 0;
    std::int64_t best = optimum(routes, next + 1);
    forEachInsertion(routes, view_.openTasks()[next],
                     [&] { best = std::max(best, optimum(routes, next + 1)); });
    return best;
  }

  void forEachInsertion(Routes& routes, TaskRef task, const std::function<void()>& visit) const {
    for (const ResourceRef resource : view_.resources()) {
      std::vector<TaskRef>& route = routes[resource.index()];
      if (!view_.canDo(resource, task)) continue;
      const bool continues = !route.empty() && route.front() == view_.resource(resource).running;
      for (std::ptrdiff_t i = continues ? 1 : 0; i <= std::ssize(route); ++i) {
        route.insert(route.begin() + i, task);
        visit();
        route.erase(route.begin() + i);
      }
    }
  }

 private:
  bool timeRoute(ResourceRef resource, const std::vector<TaskRef>& route) {
    Cursor cursor = view_.stopped(resource);
    bool startsSomething = false;
    for (const TaskRef ref : route) {
      const Task& task = view_.task(ref);
      Time& start = starts_[ref];
      if (ref == route.front() && ref == view_.resource(resource).running) {
        if (start > task.latestAttempt->start) return false;
        start = task.latestAttempt->start;
      } else {
        startsSomething = true;
        start = std::max(start, view_.arrival(cursor, resource, ref));
        for (const Link& link : task.predecessors) {
          if (!applyLink(link)) return false;
        }
        if (start > task.startLimits.to) return false;
      }
      const Time end = start + view_.duration(ref, resource);
      if (end > task.window.to) return false;
      cursor = view_.after(cursor, ref, end);
    }
    return !startsSomething || view_.getsHome(cursor, resource);
  }

  bool applyLink(const Link& link) {
    const Task& before = view_.task(link.before);
    Time& start = starts_[link.after];
    if (before.state == TaskState::Removed) return true;
    if (before.state == TaskState::Finished) {
      const Time anchor = link.fromEnd ? before.latestAttempt->end : before.latestAttempt->start;
      start = std::max(start, anchor + link.lag.from);
      return start - anchor <= link.lag.to;
    }
    if (!where_.contains(link.before)) return false;
    const Duration offset = link.fromEnd ? view_.duration(link.before, where_[link.before]) : 0;
    Time& earlier = starts_[link.before];
    start = std::max(start, earlier + offset + link.lag.from);
    earlier = std::max(earlier, start - link.lag.to - offset);
    return true;
  }

  const View& view_;
  std::map<TaskRef, Time> starts_;
  std::map<TaskRef, ResourceRef> where_;
};

// Nothing if a running task is restarted in first place, which the judge cannot tell from going on.
std::optional<Routes> routesOf(const View& view, const Plan& plan) {
  Routes routes;
  for (const ResourceRef resource : view.resources()) {
    routes.emplace_back();
    for (const Visit& visit : plan.route(resource)) {
      if (routes.back().empty() && visit.task == view.resource(resource).running &&
          visit.start != view.task(visit.task).latestAttempt->start) {
        return std::nullopt;
      }
      routes.back().push_back(visit.task);
    }
  }
  return routes;
}

bool interrupts(const View& view, const Routes& routes) {
  for (const ResourceRef resource : view.resources()) {
    const TaskRef running = view.resource(resource).running;
    const std::vector<TaskRef>& route = routes[resource.index()];
    if (running && (route.empty() || route.front() != running)) return true;
  }
  return false;
}

// The judge knows nothing of precedences that count from an interrupted attempt.
bool hasInterruptedPredecessor(const View& view) {
  return std::any_of(view.openTasks().begin(), view.openTasks().end(), [&](TaskRef ref) {
    const Task& task = view.task(ref);
    return task.latestAttempt && task.state == TaskState::Waiting && !task.successors.empty();
  });
}

// Runs lns on edge scenarios, and shows each call's plan before and after.
void observeLns(std::uint64_t seeds, std::optional<std::uint64_t> iterations,
                const std::function<void(const View&, const Routes&, Routes&)>& observe) {
  for (std::uint64_t seed = 0; seed < seedCount(seeds); ++seed) {
    const EdgeScenario scenario = makeEdgeScenario(seed);
    const Checked checked = check(scenario.text);
    if (!checked.problem) continue;
    const auto lns = schedulers::makeLns({.seed = seed, .iterations = iterations});
    INFO("seed " << seed << "\n" << scenario.text);
    Scripted scheduler([&](const View& view, Plan& plan) {
      const auto before = routesOf(view, plan);
      lns->replan(view, plan);
      auto after = routesOf(view, plan);
      INFO("at " << view.now());
      if (before && after && !hasInterruptedPredecessor(view)) observe(view, *before, *after);
    });
    run(*checked.problem, scheduler);
  }
}

}  // namespace

TEST_CASE("lns is never worse than the plan in force, and interrupts only for a gain") {
  std::size_t interruptions = 0;
  const std::uint64_t iterations = GENERATE(0, 3, 60);
  observeLns(1500, iterations, [&](const View& view, const Routes& before, Routes& after) {
    Judge judge(view);
    if (!judge.isFeasible(before)) return;
    REQUIRE(judge.score(after) >= judge.score(before));
    if (!interrupts(view, after)) return;
    REQUIRE(judge.score(after) > judge.score(before));
    ++interruptions;
  });
  CHECK((interruptions > 0) == (iterations > 0));
}

TEST_CASE("lns leaves no task unplanned that fits and would add to the score") {
  std::size_t leftOut = 0;
  observeLns(1500, GENERATE(0, 30), [&](const View& view, const Routes& /*before*/, Routes& after) {
    Judge judge(view);
    const std::int64_t score = judge.score(after);
    for (const TaskRef task : view.openTasks()) {
      const auto holdsTask = [&](const auto& route) {
        return std::count(route.begin(), route.end(), task) > 0;
      };
      if (std::any_of(after.begin(), after.end(), holdsTask)) continue;
      ++leftOut;
      INFO(view.task(task).name);
      bool gains = false;
      judge.forEachInsertion(
          after, task, [&] { gains |= judge.score(after) > score && judge.isFeasible(after); });
      REQUIRE_FALSE(gains);
    }
  });
  CHECK(leftOut > 1000);
}

TEST_CASE("lns makes valid plans for a fleet so large that it asks only some vehicles") {
  const auto objective = GENERATE(model::Objective::Priority, model::Objective::Quality);
  std::size_t scored = 0;
  for (std::uint64_t seed = 0; seed < seedCount(150); ++seed) {
    auto problem = makeEdgeProblem(seed, objective);
    if (!problem || problem->resources.size() == 0) continue;
    for (std::size_t i = 0; i < 55; ++i) {
      model::Resource copy = problem->resources[model::ResourceId(i)];
      copy.name = fmt::format("copy-{}", i);
      copy.isInitial = true;
      problem->resources.add(std::move(copy));
    }
    CAPTURE(seed);
    const Records records = run(*problem, "lns", {.iterations = 40});
    REQUIRE(auditFault(*problem, toTrace(*problem, records)).empty());
    scored += records.back().objective.whole > 0 ? 1 : 0;
  }
  CHECK(scored > 30);
}

TEST_CASE("lns nearly always matches exhaustive search on a few tasks") {
  std::size_t calls = 0;
  std::size_t optimal = 0;
  observeLns(500, std::nullopt, [&](const View& view, const Routes& /*before*/, Routes& after) {
    if (view.openTasks().size() < 2 || view.openTasks().size() > 5) return;
    Judge judge(view);
    Routes empty(view.resources().size());
    const std::int64_t optimum = judge.optimum(empty);
    REQUIRE(judge.isFeasible(after));
    ++calls;
    optimal += judge.score(after) >= optimum ? 1 : 0;
  });
  CHECK(calls > 1000);
  CHECK(optimal >= calls * 995 / 1000);
}

}  // namespace drsc::test
