#include "runtime/temporal/event_queue.h"

#include <catch2/catch.hpp>
#include <set>
#include <tuple>

#include "stdlib/support/random.h"

namespace drsc::test {

TEST_CASE("the event queue, short or long, keeps the order of a sorted set") {
  enum class Phase : std::uint8_t { Early, Late };
  using Event = std::tuple<Time, Phase, std::size_t>;
  const std::size_t longest = GENERATE(3, 64, 65, 500);
  Random random(longest);
  temporal::EventQueue<Phase, Event> queue;
  std::multiset<Event> expected;
  for (int round = 0; round < 20; ++round) {
    while (expected.size() < longest) {
      const Time time = random.between(-20, 20);
      const Phase phase = random.chance(0.5) ? Phase::Early : Phase::Late;
      const std::size_t rank = random.below(4);
      queue.push(time, phase, rank, *expected.emplace(time, phase, rank));
    }
    const std::size_t left = round % 4 == 0 ? 0 : random.below(longest);
    for (; expected.size() > left; expected.erase(expected.begin())) {
      const auto [time, phase, rank] = *expected.begin();
      REQUIRE(queue.nextTime() == time);
      REQUIRE(queue.popDue(time, phase == Phase::Early ? Phase::Late : Phase::Early) == nullptr);
      const Event* taken = queue.popDue(time, phase);
      REQUIRE((taken != nullptr && *taken == *expected.begin()));
    }
    REQUIRE(queue.empty() == expected.empty());
  }
}

}  // namespace drsc::test
