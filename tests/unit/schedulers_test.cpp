#include <catch2/catch.hpp>

#include "tests/support/harness.h"

namespace drsc::test {
namespace {

const std::string kPlannedDay = kHarbour + "problem (0, 1000)\n";

}  // namespace

TEST_CASE("greedy takes tasks by priority, and appends without waiting to be idle") {
  const Outcome run(kPlannedDay +
                    "mission low 1 { task (0, 99) search a work 10 }\n"
                    "mission high 5 { task (0, 99) search b work 10 }\n"
                    "5 mission top 9 { task (0, 99) search c work 10 }");
  CHECK(run.task("b") == "b1 0-10");
  CHECK(run.task("a") == "b1 10-20");
  CHECK(run.task("c") == "b1 20-30");
}

TEST_CASE("greedy picks the resource that finishes first, not the one that starts first") {
  const Outcome run(kHarbour +
                    "base far (50, 0)  resource helicopter h1 far 5  problem (0, 999)\n"
                    "mission m 1 { task (0, 99) rescue r at port work (boat 30, helicopter 10) }");
  CHECK(run.task("r") == "h1 10-20");
}

TEST_CASE("greedy places a predecessor first, wherever it is written") {
  const Outcome run(
      kPlannedDay +
      "mission m 1 { task (0, 99) search b work 5 after (a)  task (0, 99) search a work 5 }");
  CHECK(run.task("b") == "b1 5-10");
}

TEST_CASE("lns values whole missions") {
  const Outcome run(
      kPlannedDay +
          "mission pair 5 { task (0, 10) search a work 10  task (0, 10) search b work 10 }\n"
          "mission single 1 { task (0, 10) search c work 10 }",
      "lns");
  CHECK(run.objective() == 1);
  CHECK(run.task("c") == "b1 0-10");
}

TEST_CASE("lns interrupts a running task only for a gain") {
  const auto urgent = [](const std::string& priority) {
    return kPlannedDay +
           "mission long 3 { task (0, 100) search a work 100 }\n"
           "10 mission urgent " +
           priority + " { task (0, 20) search b work 20 }";
  };
  CHECK(Outcome(urgent("4"), "lns").task("a") == "interrupted b");
  CHECK(Outcome(urgent("3"), "lns").task("a") == "b1 0-100");
}

TEST_CASE("lns holds a task back so that a maximum lag can be met") {
  const Outcome run(
      kPlannedDay +
          "mission m 1 { task (0, 99) search a work 5  task (50, 99) search b work 5 }\n"
          "{ precedence a b (0, 10) }",
      "lns");
  CHECK(run.task("a") == "b1 40-45");
  CHECK(run.task("b") == "b1 50-55");
}

TEST_CASE("lns starts tasks together that must start together") {
  const Outcome run(kHarbour +
                        "resource boat b2 port 1  problem (0, 999)  mission m 1 {\n"
                        "task (0, 99) search a work 5  task (0, 99) search b at (20, 0) work 5\n"
                        "} { precedence a b 0  precedence b a 0 }",
                    "lns");
  CHECK(run.objective() == 1);
  CHECK_THAT(run.task("a"), Catch::EndsWith(" 20-25"));
}

TEST_CASE("lns finds a task that only a detour puts within reach") {
  const Outcome run(
      kHarbour +
          "place via (0, 1)  place far (0, 2)\n"
          "travel port far 500  travel port via 1  travel via far 1  problem (0, 999)\n"
          "mission m 9 { task (0, 10) search goal at far work 1 }\n"
          "mission n 1 { task (0, 99) search step at via work 1 }",
      "lns");
  CHECK(run.objective() == 10);
}

TEST_CASE("lns goes on with a mission that only a breakdown holds up") {
  const Outcome run(
      kHarbour +
          "resource helicopter h1 port 5  problem (0, 999)  disable-resource b1 100\n"
          "mission m 1 { task (0, 500) search s work 5  task (0, 20) rescue r work 5 }",
      "lns");
  CHECK(run.objective() == 1);
}

}  // namespace drsc::test
