#include "runtime/temporal/lag_graph.h"

#include <algorithm>
#include <catch2/catch.hpp>

#include "stdlib/support/random.h"
#include "tests/support/project_oracle.h"

namespace drsc::temporal {
namespace {

bool hasPositiveCycle(std::size_t nodes, const std::vector<Arc>& arcs) {
  std::vector longest(nodes, std::vector<Duration>(nodes, -kForever));
  for (const Arc& arc : arcs)
    longest[arc.from][arc.to] = std::max(longest[arc.from][arc.to], arc.lag);
  return !test::closePaths(longest);
}

}  // namespace

TEST_CASE("each reported cycle is real, and none is left at the end") {
  Random random(1);
  std::size_t cycles = 0;
  for (int round = 0; round < 3000; ++round) {
    const std::size_t nodes = 2 + random.below(7);
    std::vector<Arc> arcs(random.below(16));
    for (Arc& arc : arcs) arc = {random.below(nodes), random.below(nodes), random.between(-9, 5)};

    std::vector<Arc> remaining = arcs;
    breakPositiveCycles(nodes, arcs, [&](std::span<const std::size_t> cycle) {
      Duration sum = 0;
      for (std::size_t i = 0; i < cycle.size(); ++i) {
        REQUIRE(arcs[cycle[i]].to == arcs[cycle[(i + 1) % cycle.size()]].from);
        sum += remaining[cycle[i]].lag;
      }
      REQUIRE(sum > 0);
      ++cycles;
      const std::size_t victim = cycle[random.below(cycle.size())];
      remaining[victim].lag = -kForever;
      return std::vector{victim};
    });
    REQUIRE_FALSE(hasPositiveCycle(nodes, remaining));
  }
  CHECK(cycles > 1000);
}

}  // namespace drsc::temporal
