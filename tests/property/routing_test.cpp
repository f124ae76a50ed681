#include <catch2/catch.hpp>

#include "stdlib/schedulers/fleet/routing/mender.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

namespace routing = schedulers::routing;

struct GapVerdicts {
  std::size_t fits = 0;
  std::size_t misfits = 0;
};

void compareAtEachGap(const routing::Route& route, routing::Index job, bool isLocated,
                      const routing::Mode& mode, GapVerdicts& seen) {
  const auto [first, end] = route.gapsWithin(mode);
  for (std::size_t position = route.firstOpenGap(); position < route.gaps.size(); ++position) {
    CAPTURE(job, position);
    routing::Route timed = route;
    timed.insert(job, position);
    const auto fit = route.fit(job, isLocated, mode, position);
    REQUIRE(fit.has_value() == timed.refresh());
    ++(fit ? seen.fits : seen.misfits);
    if (!fit) continue;
    REQUIRE(fit->end == timed.stops[position].end());
    REQUIRE((first <= position && position < end));
  }
}

}  // namespace

// This holds any rule that the edge scenarios use to the contract of Rule::admits.
TEST_CASE("a gap's test agrees with timing the whole route, under every rule") {
  GapVerdicts seen;
  for (std::uint64_t seed = 0; seed < seedCount(600); ++seed) {
    auto problem = makeEdgeProblem(seed, model::Objective::Priority);
    if (!problem) continue;
    for (model::Task& task : problem->tasks) task.precedences.clear();
    INFO("seed " << seed << "\n" << print(*problem));
    const auto greedy = schedulers::find<model::FleetProblem>("greedy")->make({});
    routing::Agenda agenda;
    Scripted scheduler([&](const fleet::View& view, fleet::Plan& plan) {
      agenda.update(view, plan);
      const routing::Instance instance(view, plan, agenda);
      routing::Solution solution(instance);
      routing::Timer timer(solution);
      routing::Mender(solution, timer).loadCurrentPlan();
      for (routing::Index job = 0; job < instance.jobs.size(); ++job) {
        for (routing::Index vehicle = 0; vehicle < instance.vehicles.size(); ++vehicle) {
          const routing::Mode& mode = instance.mode(job, vehicle);
          if (solution.vehicleOf(job) == vehicle || !mode.isPossible()) continue;
          compareAtEachGap(solution.route(vehicle), job, instance.jobs[job].isLocated, mode, seen);
        }
      }
      greedy->replan(view, plan);
    });
    run(*problem, scheduler);
  }
  CHECK(seen.fits > 1000);
  CHECK(seen.misfits > 1000);
}

TEST_CASE("lns may share a run with another scheduler, and be used for a second run") {
  const auto make = [](std::string_view name) {
    return schedulers::find<model::FleetProblem>(name)->make({.iterations = 5});
  };
  const auto lns = make("lns");
  for (std::uint64_t seed = 0; seed < seedCount(300); ++seed) {
    auto problem = makeEdgeProblem(seed, model::Objective::Priority);
    if (!problem) continue;
    for (model::Task& task : problem->tasks) task.precedences.clear();
    INFO("seed " << seed << "\n" << print(*problem));
    const auto other = make("random");
    std::uint64_t turn = seed;
    Scripted mixed([&](const fleet::View& view, fleet::Plan& plan) {
      if (++turn % 5 == 0) plan.clear();
      if (turn % 4 != 0) lns->replan(view, plan);
      if (turn % 4 == 0 || turn % 3 == 0) other->replan(view, plan);
    });
    REQUIRE(auditFault(*problem, toTrace(*problem, run(*problem, mixed))).empty());
  }
  const auto problem =
      compile(kHarbour + "problem (0, 99)  mission m 1 { task (0, 9) search t work 5 }");
  for (int again = 0; again < 2; ++again) CHECK(run(problem, *lns).back().objective.whole == 1);
}

}  // namespace drsc::test
