// Plans that a dispatcher would expect, from each scheduler that can make them.
#include <catch2/catch.hpp>

#include "tests/support/harness.h"

namespace drsc::test {
namespace {

const std::string kTowAndLift =
    "space plane  capability lift (heli)  capability tow (boat)\n"
    "base d (0, 0)  base far (1000, 0)  resource boat b d 1\n";
const std::string kVan = "space plane  capability job (van)  base d (0, 0)  resource van v d 1";

auto plannersInEarnest() {
  return Catch::Generators::values<std::string>({"lns", "greedy", "insert-only", "insert-or-bump",
                                                 "insert-or-bump+", "reschedule", "reschedule-bump",
                                                 "vbss"});
}

std::vector<Time> departures(const std::string& source, std::string_view scheduler) {
  std::vector<Time> times;
  for (const trace::Record& record : run(compile(source), scheduler)) {
    if (record.event == trace::Event::Leave && record.task) times.push_back(record.time);
  }
  return times;
}

}  // namespace

TEST_CASE("a mission goes ahead while its other resource is down or yet to come") {
  const std::string name = GENERATE(plannersInEarnest());
  const std::string standIn = GENERATE("", "resource heli other far 1\n",
                                       "resource heli other far 1  base e (0, 1)  travel d e 9\n");
  const std::string fleet =
      GENERATE("resource heli h d 1  problem (0, 300)  disable-resource h 40\n",
               "problem (0, 300)  40 add-resource heli h d 1\n");
  CAPTURE(name, standIn, fleet);
  const Outcome run(kTowAndLift + standIn + fleet +
                        "mission m 10 { task (0, 30) tow t at (5, 0) work 10\n"
                        "  task (0, 100) lift l at (5, 0) work 10 }",
                    name);
  CHECK(run.task("t") == "b 5-15");
  CHECK(run.objective() == 10);
}

TEST_CASE("a mission goes ahead while one resource is down and its stand-in has better to do") {
  const Outcome run(kTowAndLift +
                        "resource heli h d 1  resource heli busy d 1  problem (0, 300)\n"
                        "disable-resource h 40  mission big 50 { task (0, 100) lift x work 100 }\n"
                        "mission m 10 { task (0, 30) tow t work 10  task (0, 100) lift l work 10 }",
                    GENERATE(plannersInEarnest()));
  CHECK(run.objective() == 60);
}

TEST_CASE("lns starts no maximum lag while the task at its end has no resource") {
  const Outcome run(kTowAndLift +
                        "resource heli h d 1  problem (0, 300)  disable-resource h 40\n"
                        "mission m 10 { task (0, 99) tow t work 5  task (0, 99) lift l work 5 }\n"
                        "{ precedence t l (0, 10) }",
                    "lns");
  CHECK(run.objective() == 10);
}

TEST_CASE("lns does nothing for a mission that no resource could save") {
  const Outcome run(kTowAndLift +
                        "problem (0, 300)\n"
                        "mission m 10 { task (0, 30) tow t work 10  task (0, 9) lift l work 10 }",
                    "lns");
  CHECK(run.attempts("t") == 0);
}

TEST_CASE("a task that was set aside comes back when an event gives it a chance") {
  const std::string name = GENERATE(plannersInEarnest());
  const std::string day = GENERATE(
      "mission m 1 { task (0, inf) lift l work 5  task (0, inf) tow t work 5 after (l) }\n"
      "90 add-resource heli h d 1",
      "mission m 1 { task (0, inf) lift l work 5  task (0, inf) tow t work 5 after (l)\n"
      "  90 remove-task l }",
      "mission m 1 { task (0, 9) lift l work 10  task (0, inf) tow t work 5  90 remove-task l }",
      "mission m 1 { task (10, 30) tow t at (50, 0) work 5  5 delay-task t 90 }",
      "disable-resource b 90  mission m 1 { task (0, inf) tow t work 5 }");
  CAPTURE(name, day);
  CHECK(Outcome(kTowAndLift + "problem (0, 300)\n" + day, name).objective() == 1);
}

TEST_CASE("a route that is cut short can bring a task within reach") {
  const Outcome run(kVan +
                        "  problem (0, 300)  mission a 1 { task (0, 200) job sweep route d to "
                        "(100, 0) { 10% change-duration sweep -80% } }\n"
                        "mission b 1 { task (0, 50) job beyond at (100, 0) work 5 }",
                    "lns");
  CHECK(run.task("beyond") == "v 20-25");
}

TEST_CASE("a stationed resource waits at the end of a journey that is nearer its base") {
  const std::string name = GENERATE(plannersInEarnest(), "exact");
  const std::string day =
      "  problem (0, 999)  mission m 1 { task (600, 660) job out at (50, 0) work 20\n"
      "  task (900, 960) job back at (5, 0) work 20 }";
  CAPTURE(name);
  CHECK(departures(kVan + " stationed" + day, name) == std::vector<Time>{550, 620});
  CHECK(departures(kVan + day, name) == std::vector<Time>{0, 620});
}

TEST_CASE("lns counts half-done work as lost if its restart would end past the horizon") {
  const auto day = [](const std::string& end, const std::string& call) {
    return Outcome(kVan + "  problem (0, " + end +
                       ")  mission big 50 { task (0, inf) job long work 95 }\n" + call +
                       " { task (0, 5) job short work 5 }",
                   "lns");
  };
  CHECK(day("100", "94 mission small 1").task("long") == "v 0-95");
  CHECK(day("90", "80 mission small 1").task("long") == "v 0-95 planned");
  CHECK(day("100", "10 mission small 1").task("long") == "v 15-110 planned");
  CHECK(day("200", "94 mission small 1").task("long") == "v 99-194");
  // What is worth the loss still interrupts, and the task is then planned again.
  CHECK(day("100", "94 mission vital 51").objective() == 101);
}

TEST_CASE("lns throws no half-done work away for quality past the horizon") {
  const Outcome run("objective quality\n" + kVan +
                        "  problem (0, 100)  mission big 50 { task (0, 500) job long work 95 }\n"
                        "94 mission small 1 { task (0, 5) job short work 5 }",
                    "lns");
  CHECK(run.task("long") == "v 0-95");
}

}  // namespace drsc::test
