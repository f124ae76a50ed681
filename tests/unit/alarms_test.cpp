#include "runtime/fleet/alarms.h"

#include <algorithm>
#include <catch2/catch.hpp>
#include <tuple>
#include <vector>

#include "stdlib/support/random.h"

namespace drsc::test {

using fleet::Alarm;
using fleet::ResourceRef;

TEST_CASE("the first alarm is the least by time, kind and resource") {
  const std::size_t count = GENERATE(1, 2, 3, 20, 64, 65);
  const Window horizon = {GENERATE(-kNumberLimit, Time{-5}), GENERATE(Time{5}, kNumberLimit)};
  const Time never = horizon.to + 1;
  Random random(count);
  fleet::Alarms alarms(count, horizon);
  std::vector<std::tuple<Time, Alarm, ResourceRef>> expected(count, {never, {}, {}});
  for (int round = 0; round < 500; ++round) {
    const ResourceRef resource(random.below(count));
    Time time = random.chance(0.1) ? horizon.from : horizon.to + random.between(-4, 2);
    const auto alarm = static_cast<Alarm>(random.below(3));
    if (random.chance(0.3)) {
      alarms.clear(resource);
      time = never;
    } else {
      alarms.set(resource, time, alarm);
    }
    expected[resource.index()] = {std::min(time, never), alarm, resource};
    REQUIRE(alarms.timeOf(resource) == std::min(time, never));

    const auto [first, kind, owner] = *std::min_element(expected.begin(), expected.end());
    REQUIRE(alarms.nextTime() == first);
    if (first == never) continue;
    for (const Alarm asked : {Alarm::TaskEvent, Alarm::Finish, Alarm::Move})
      REQUIRE(alarms.due(first, asked) == (asked == kind ? owner : ResourceRef()));
  }
}

TEST_CASE("alarms that could not be told apart are refused") {
  CHECK(fleet::Alarms(4096, {0, kForever}).nextTime() == kForever + 1);
  CHECK_THROWS_WITH(fleet::Alarms(4097, {0, kForever}),
                    "the horizon is too long for so many resources");
}

}  // namespace drsc::test
