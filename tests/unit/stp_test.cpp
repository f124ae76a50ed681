#include "runtime/temporal/stp.h"

#include <algorithm>
#include <catch2/catch.hpp>

#include "runtime/temporal/profile.h"
#include "stdlib/support/random.h"
#include "tests/support/project_oracle.h"

namespace drsc::temporal {
namespace {

test::Matrix matrixOf(const Stp& stp, std::size_t points, const std::vector<Stp::ArcId>& arcs) {
  test::Matrix longest(points, std::vector(points, -kForever));
  for (std::size_t point = 0; point < points; ++point) longest[point][point] = 0;
  for (std::size_t point = 1; point < points; ++point) longest[0][point] = 0;
  for (const Stp::ArcId id : arcs) {
    const Arc& arc = stp.arc(id);
    longest[arc.from][arc.to] = std::max(longest[arc.from][arc.to], arc.lag);
  }
  return longest;
}

}  // namespace

TEST_CASE("the incremental bounds agree with Floyd-Warshall as arcs come and go") {
  Random random(1);
  std::size_t cycles = 0;
  for (int round = 0; round < 400; ++round) {
    const std::size_t points = 2 + random.below(8);
    Stp stp(points);
    for (std::size_t point = 1; point < points; ++point) stp.add({Stp::kOrigin, point, 0});
    std::vector<Stp::ArcId> arcs;
    for (int step = 0; step < 30; ++step) {
      for (std::size_t changes = 1 + random.below(3); changes > 0; --changes) {
        if (arcs.empty() || random.chance(0.7)) {
          arcs.push_back(
              stp.add({random.below(points), random.below(points), random.between(-12, 6)}));
        } else {
          const Stp::ArcId victim = random.pick(arcs);
          stp.remove(victim);
          std::erase(arcs, victim);
        }
      }
      for (auto cycle = stp.propagate(); !cycle.empty(); cycle = stp.propagate(), ++cycles) {
        Duration sum = 0;
        for (std::size_t i = 0; i < cycle.size(); ++i) {
          REQUIRE(stp.arc(cycle[i]).to == stp.arc(cycle[(i + 1) % cycle.size()]).from);
          sum += stp.arc(cycle[i]).lag;
        }
        REQUIRE(sum > 0);
        std::erase_if(cycle, [&](Stp::ArcId id) { return id + 1 < points; });
        const Stp::ArcId victim = random.pick(cycle);
        REQUIRE(std::erase(arcs, victim) == 1);
        stp.remove(victim);
      }
      test::Matrix longest = matrixOf(stp, points, arcs);
      REQUIRE(test::closePaths(longest));
      const std::vector<Time> latest = stp.latest();
      for (std::size_t point = 0; point < points; ++point) {
        REQUIRE(Window{stp.earliest(point), latest[point]} ==
                Window{longest[0][point], -longest[point][0]});
      }
    }
  }
  CHECK(cycles > 1000);
}

TEST_CASE("a profile agrees with an array of amounts") {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    std::vector<std::int64_t> amounts(40, 3);
    std::vector<Profile::Change> changes(random.below(8));
    Profile oneByOne(3);
    for (auto& [during, by] : changes) {
      during = Window{0, random.between(0, 10)}.shifted(random.between(0, 15));
      by = random.between(-2, 2);
      oneByOne.add(during, by);
      for (Time time = during.from; time < during.to; ++time) amounts[time] += by;
    }
    Profile atOnce(3);
    atOnce.addAll(changes);
    for (Time time = 0; time < 30; ++time) {
      REQUIRE(std::vector{oneByOne.at(time), atOnce.at(time), atOnce.mirrored().at(-time - 1)} ==
              std::vector(3, amounts[time]));
      const auto first = amounts.begin() + time;
      REQUIRE(atOnce.lowest({time, time + 4}).amount == *std::min_element(first, first + 4));
      REQUIRE(oneByOne.earliestFit(time, 4, 3) ==
              std::search_n(first, amounts.end(), 4, 3, std::greater_equal()) - amounts.begin());
    }
  }
}

}  // namespace drsc::temporal
