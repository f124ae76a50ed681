#include <catch2/catch.hpp>

#include "stdlib/schedulers/fleet/routing/mender.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using namespace schedulers::routing;

struct Verdicts {
  std::size_t fits = 0;
  std::size_t misfits = 0;
};

void compareAtEachGap(const Route& route, Index job, bool isLocated, const Mode& mode,
                      Verdicts& seen) {
  const auto [first, end] = route.gapsWithin(mode);
  for (std::size_t position = route.firstOpenGap(); position < route.gaps.size(); ++position) {
    CAPTURE(job, position);
    Route timed = route;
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
  Verdicts seen;
  for (std::uint64_t seed = 0; seed < seedCount(600); ++seed) {
    auto problem = makeEdgeProblem(seed, model::Objective::Priority);
    if (!problem) continue;
    for (model::Task& task : problem->tasks) task.precedences.clear();
    INFO("seed " << seed << "\n" << print(*problem));
    const auto greedy = schedulers::find<model::FleetProblem>("greedy")->make({});
    Agenda agenda;
    Scripted scheduler([&](const fleet::View& view, fleet::Plan& plan) {
      agenda.update(view, plan);
      const Instance instance(view, plan, agenda);
      Solution solution(instance);
      Timer timer(solution);
      Mender(solution, timer).loadCurrentPlan();
      for (Index job = 0; job < instance.jobs.size(); ++job) {
        for (Index vehicle = 0; vehicle < instance.vehicles.size(); ++vehicle) {
          const Mode& mode = instance.mode(job, vehicle);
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

}  // namespace drsc::test
