#include <algorithm>
#include <catch2/catch.hpp>
#include <map>

#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using namespace fleet;

// Over every whole end of every task of the route, in its order. Skill is left out.
std::int64_t bestQuality(const View& view, const Plan& plan, ResourceRef resource) {
  struct Partial {
    Cursor cursor;
    std::int64_t quality = 0;
  };
  std::map<Time, Partial> byEnd = {{0, {view.stopped(resource)}}};
  bool startsSomething = false;
  for (const Visit& visit : plan.route(resource)) {
    const Task& task = view.task(visit.task);
    const bool goesOn = !startsSomething && visit.task == view.resource(resource).running &&
                        visit.start == task.latestAttempt->start;
    startsSomething |= !goesOn;
    std::map<Time, Partial> next;
    for (const auto& [free, partial] : byEnd) {
      const Time start = goesOn ? visit.start
                                : std::max({task.window.from, task.startLimits.from,
                                            view.arrival(partial.cursor, resource, visit.task)});
      const Time least = std::max(start + view.duration(visit.task, resource), view.now());
      const Time most = task.isAnytime() ? task.window.to : std::min(least, task.window.to);
      for (Time end = least; end <= most && (goesOn || start <= task.startLimits.to); ++end) {
        const std::int64_t quality =
            partial.quality + view.mission(task.mission).priority * (end - start);
        if (next.contains(end) && next.at(end).quality >= quality) continue;
        next.insert_or_assign(end, Partial{view.after(partial.cursor, visit.task, end), quality});
      }
    }
    byEnd = next;
  }
  std::int64_t best = -1;
  for (const auto& [end, partial] : byEnd) {
    const TaskRef running = view.resource(resource).running;
    const bool addsWork = startsSomething || (!plan.route(resource).empty() &&
                                              end > view.task(running).latestAttempt->end);
    if (!addsWork || view.getsHome(partial.cursor, resource)) {
      best = std::max(best, partial.quality);
    }
  }
  return best;
}

std::map<TaskRef, Assignment> assignments(const View& view, const Plan& plan) {
  std::map<TaskRef, Assignment> all;
  for (const ResourceRef resource : view.resources()) {
    for (const Visit& visit : plan.route(resource)) {
      all[visit.task] = {resource, visit.start, visit.end};
    }
  }
  return all;
}

model::Perturbation difference(const std::map<TaskRef, Assignment>& before,
                               const std::map<TaskRef, Assignment>& after) {
  model::Perturbation count;
  for (const auto& [task, was] : before) {
    if (!after.contains(task)) {
      ++count.removed;
    } else if (const Assignment& now = after.at(task); now.resource != was.resource) {
      ++count.reallocated;
    } else if (was.end != kNoTime && now.end - now.start != was.end - was.start) {
      ++count.resized;
    }
  }
  return count;
}

}  // namespace

TEST_CASE("a route's fixed times match exhaustive search over its sequence") {
  const std::string name = GENERATE("insert-only", "lns");
  std::size_t longRoutes = 0;
  for (std::uint64_t seed = 0; seed < seedCount(1500); ++seed) {
    const auto problem = makeEdgeProblem(seed, model::Objective::Quality);
    if (!problem) continue;
    INFO(name << ", seed " << seed << "\n" << print(*problem));
    const auto inner = schedulers::find<model::FleetProblem>(name)->make(
        {.seed = seed, .iterations = 5, .values = {{"slot", 1}}});
    Scripted scheduler([&](const View& view, Plan& plan) {
      inner->replan(view, plan);
      for (const ResourceRef resource : view.resources()) {
        std::int64_t quality = 0;
        bool isLinked = false;
        for (const Visit& visit : plan.route(resource)) {
          const Task& task = view.task(visit.task);
          isLinked |= !task.predecessors.empty() || !task.successors.empty();
          quality += view.mission(task.mission).priority *
                     (endOf(view, visit.task, {resource, visit.start, visit.end}) - visit.start);
        }
        if (isLinked) continue;
        INFO("at " << view.now() << " on " << view.resource(resource).name);
        REQUIRE(quality == bestQuality(view, plan, resource));
        longRoutes += plan.route(resource).size() > 2 ? 1 : 0;
      }
    });
    run(*problem, scheduler);
  }
  CHECK(longRoutes > 50);
}

TEST_CASE("the reported perturbation is the difference between each call's two plans") {
  model::Perturbation seen;
  for (std::uint64_t seed = 0; seed < seedCount(500); ++seed) {
    const auto problem = makeEdgeProblem(seed, model::Objective::Quality);
    if (!problem) continue;
    INFO("seed " << seed << "\n" << print(*problem));
    const auto inner = schedulers::makeRandom({.seed = seed});
    std::vector<model::Perturbation> expected;
    Scripted scheduler([&](const View& view, Plan& plan) {
      const auto before = assignments(view, plan);
      inner->replan(view, plan);
      expected.push_back(difference(before, assignments(view, plan)));
    });
    report::History history(*problem);
    for (const trace::Record& record : run(*problem, scheduler)) history.write(record);
    REQUIRE(history.stability.calls.size() == expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) {
      const model::Perturbation& found = history.stability.calls[i].perturbation;
      REQUIRE(std::tie(found.removed, found.reallocated, found.resized) ==
              std::tie(expected[i].removed, expected[i].reallocated, expected[i].resized));
      seen = {seen.removed + found.removed, seen.reallocated + found.reallocated,
              seen.resized + found.resized};
    }
  }
  CHECK(std::min({seen.removed, seen.reallocated, seen.resized}) > 30);
}

}  // namespace drsc::test
