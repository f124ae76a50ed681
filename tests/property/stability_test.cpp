#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

// Every task fits at the end of any route, so no change to a plan can gain.
std::string roomyDay(std::uint64_t seed) {
  Random random(seed);
  std::string text = "space plane  capability job (van)  base d (0, 0)\n";
  text += fmt::format("objective {}\n", random.chance(0.3) ? "quality" : "priority");
  for (std::int64_t i = random.between(1, 3); i > 0; --i)
    text += fmt::format("resource van v{} d 1\n", i);
  text += "problem (0, 5000)\n";
  for (int i = 0; i < 12; ++i) {
    const std::int64_t priority = random.between(1, 9);
    const std::int64_t x = random.between(-40, 40);
    text += fmt::format("{} mission m{} {} {{ task (0, 4000) job t{} at ({}, {}) work 10 }}\n",
                        i < 6 ? 0 : 3 * i, i, priority, i, x, random.between(-40, 40));
  }
  return text;
}

}  // namespace

TEST_CASE("with a price on change, lns neither reorders nor delays its plan for no gain") {
  for (std::uint64_t seed = 0; seed < seedCount(40); ++seed) {
    const std::string text = roomyDay(seed);
    INFO(text);
    const auto lns = schedulers::find<model::FleetProblem>("lns")->make(
        {.seed = seed, .iterations = 100, .values = {{"perturbation", 0.5}}});
    Scripted scheduler([&](const fleet::View& view, fleet::Plan& plan) {
      std::vector<std::pair<fleet::ResourceRef, fleet::Visit>> before;
      for (const fleet::ResourceRef resource : view.resources()) {
        for (const fleet::Visit& visit : plan.route(resource)) before.emplace_back(resource, visit);
      }
      lns->replan(view, plan);
      for (const auto& [resource, visit] : before) {
        INFO(view.task(visit.task).name << " at " << view.now());
        REQUIRE(plan.find(visit.task)->resource == resource);
        REQUIRE(plan.find(visit.task)->start == visit.start);
      }
    });
    run(compile(text), scheduler);
  }
}

}  // namespace drsc::test
