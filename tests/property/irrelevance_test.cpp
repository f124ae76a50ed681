#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

// A small day within 30 of the origin, with breakdowns, late resources and missions of several
// tasks. No task is of the type `spare`, and no resource can `dive`.
class SmallDay {
 public:
  explicit SmallDay(std::uint64_t seed) : random_(seed) {
    head_ = fmt::format("space plane  rounding {}  objective {}\n",
                        random_.pick<std::string>({"up", "up", "nearest", "down"}),
                        random_.chance(0.2) ? "quality" : "priority");
    head_ +=
        "capability lift (heli)  capability tow (boat heli)  capability dive (sub)\n"
        "capability spare (truck)  base far (9000, 0)\n";
    for (int i = 0; i < 2; ++i) head_ += fmt::format("base b{} {}\n", i, point());
    for (std::int64_t i = random_.between(1, 3); i > 0; --i) {
      const std::string type = random_.pick<std::string>({"heli", "boat"});
      add(resource(type, fmt::format("r{}", i), fmt::format("b{}", i % 2)), fleet_, events_);
    }
    for (std::int64_t i = random_.between(2, 7); i > 0; --i) events_ += mission(i);
  }

  std::string text() const { return head_ + fleet_ + "problem (0, 150)\n" + events_; }

  // The newcomer is written first, which shifts every id.
  std::string withUselessResource() {
    std::string fleet;
    std::string events;
    add(random_.chance(0.7) ? resource(random_.pick<std::string>({"heli", "boat"}), "extra", "far")
                            : resource("truck", "extra", "b0"),
        fleet, events);
    return head_ + fleet + fleet_ + "problem (0, 150)\n" + events + events_;
  }

  std::string withUselessTask() {
    const auto task = random_.pick<std::string>(
        {"(0, inf) dive x at b0 work 5", "(0, 90) tow x at (0, 9000) work 5",
         "(0, 20) lift x at b1 work 21",
         "(0, 90) tow y at b0 work 5  task (0, 20) lift x at b1 work 21 } { precedence x y 0"});
    return fmt::format("{}{}problem (0, 150)\n{} mission extra 9 {{ task {} }}\n{}", head_, fleet_,
                       random_.between(0, 100), task, events_);
  }

 private:
  struct Life {
    std::int64_t arrives = 0;
    std::string declaration;
    std::string events;
  };

  std::string point() {
    const std::int64_t x = random_.between(-20, 20);
    return fmt::format("({}, {})", x, random_.between(-20, 20));
  }

  Life resource(const std::string& type, const std::string& name, const std::string& base) {
    Life life = {.arrives = random_.chance(0.25) ? random_.between(1, 50) : 0};
    life.declaration = fmt::format("resource {} {} {} 1{}\n", type, name, base,
                                   random_.pick<std::string>({"", "", " returns", " stationed"}));
    if (random_.chance(0.5)) {
      const std::int64_t fails = life.arrives + random_.between(0, 50);
      life.events = fmt::format("{} disable-resource {} {}\n", fails, name, random_.between(5, 40));
    }
    return life;
  }

  static void add(const Life& life, std::string& fleet, std::string& events) {
    if (life.arrives == 0) fleet += life.declaration;
    if (life.arrives > 0) events += fmt::format("{} add-{}", life.arrives, life.declaration);
    events += life.events;
  }

  std::string mission(std::int64_t number) {
    std::string body;
    for (std::int64_t i = 0, count = random_.between(1, 3); i < count; ++i) {
      const std::int64_t opens = random_.chance(0.5) ? 0 : random_.between(1, 40);
      const std::int64_t closes = opens + random_.between(25, 100);
      const std::string type = random_.pick<std::string>({"lift", "tow", "tow"});
      const std::string at = point();
      body += fmt::format("  task ({}, {}) {} t{}-{} at {} work {}", opens, closes, type, number, i,
                          at, random_.between(2, 20));
      if (i > 0 && random_.chance(0.2)) body += fmt::format(" after (t{}-{})", number, i - 1);
    }
    const std::int64_t time = random_.chance(0.4) ? 0 : random_.between(1, 100);
    return fmt::format("{} mission m{} {} {{{} }}\n", time, number, random_.between(1, 9), body);
  }

  Random random_;
  std::string head_;
  std::string fleet_;
  std::string events_;
};

}  // namespace

TEST_CASE("a resource or a task that can never matter does not lower the score") {
  const std::string name =
      GENERATE("lns", "greedy", "insert-only", "insert-or-bump+", "reschedule-bump", "vbss");
  std::size_t scored = 0;
  for (std::uint64_t seed = 0; seed < seedCount(120); ++seed) {
    const auto scoreOf = [&](const std::string& text) {
      return run(compile(text), name, {.seed = seed, .iterations = 20}).back().objective.whole;
    };
    SmallDay day(seed);
    const std::int64_t plain = scoreOf(day.text());
    scored += plain > 0 ? 1 : 0;
    for (const std::string& text : {day.withUselessResource(), day.withUselessTask()}) {
      INFO(name << ", seed " << seed << "\n" << text);
      REQUIRE(scoreOf(text) >= plain);
    }
  }
  CHECK(scored > 80);
}

}  // namespace drsc::test
