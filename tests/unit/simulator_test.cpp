#include "runtime/fleet/simulator.h"

#include <catch2/catch.hpp>

#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using namespace fleet;
using trace::Event;
using Lines = std::vector<std::string>;

const std::string kDay = kHarbour + "problem (0, 1000)\n";
const std::string kHelicopter = "resource helicopter h1 port 5\n";
const ResourceRef kBoat(0);

// Makes the plan once, at the first call.
Scripted::Step planOnce(const std::vector<std::pair<std::size_t, Visit>>& visits) {
  return [visits](const View& view, Plan& plan) {
    if (view.now() > 0) return;
    for (const auto& [resource, visit] : visits) plan.append(ResourceRef(resource), visit);
  };
}

}  // namespace

TEST_CASE("a redirected resource turns round where it is") {
  const Outcome run(
      kDay +
      "mission m 1 { task (0, 500) search far at (100, 0) work 1  30 remove-task far }\n"
      "30 mission n 1 { task (0, 500) search near at (30, 40) work 1 }");
  CHECK(run.task("far") == "removed");
  CHECK(run.task("near") == "b1 70-71");
}

TEST_CASE("a travel leg is finished before anything else") {
  const std::string ferry =
      kHarbour + "place isle (100, 0)  travel port isle 20  problem (0, 1000)\n";
  SECTION("on a redirection") {
    const Outcome run(ferry +
                      "mission m 1 { task (0, 500) search s at isle work 1  5 remove-task s }\n"
                      "5 mission n 1 { task (0, 500) search back at port work 1 }");
    CHECK(run.task("back") == "b1 40-41");
  }
  SECTION("after a breakdown, during which the resource stays where it is") {
    const Outcome run(ferry +
                      "mission m 1 { task (0, 500) search s at isle work 1 }\n"
                      "5 disable-resource b1 100");
    CHECK(run.task("s") == "b1 120-121");
  }
  SECTION("within a task's route") {
    const Outcome run(ferry +
                      "mission m 1 { task (0, 500) search s route port to isle to (100, 50)\n"
                      "  5 remove-task s  5 task (0, 500) search t at (100, 10) work 1 }");
    CHECK(run.task("t") == "b1 30-31");
  }
}

TEST_CASE("a task with no location is done where the resource stands") {
  const Outcome run(kDay +
                    "mission m 1 { task (0, 500) search a at (10, 0) work 1\n"
                    "  task (0, 500) search b work 5  task (0, 500) search c at (13, 4) work 1 }");
  CHECK(run.task("b") == "b1 11-16");
  CHECK(run.task("c") == "b1 21-22");
}

TEST_CASE("work falls back from the task's type to the capability") {
  const Outcome run(
      "space plane  capability a (x) work 7  capability b (x y) work (x 3, y 4)\n"
      "base p (0, 0)  resource x r p 1  problem (0, 99)  mission m 1 {\n"
      "task (0, 99) a one  task (0, 99) b two work (y 50)  task (0, 99) b three work (x 1) }");
  CHECK(run.task("one") == "r 0-7");
  CHECK(run.task("two") == "r 7-10");
  CHECK(run.task("three") == "r 10-11");
}

TEST_CASE("an overrun stops the attempt at once, and a faster resource may restart it") {
  const Outcome run(kHarbour +
                    "problem (0, 1000)  10 add-resource helicopter h1 port 5\n"
                    "mission m 1 { task (0, 100) rescue r work (boat 90, helicopter 20) {\n"
                    "  50% change-duration r 50%  50% task (0, 50) search s work 1 } }");
  CHECK(run.task("r") == "h1 45-75");
  CHECK(run.attempts("r") == 2);
  CHECK(run.task("s") == "b1 55-56");
}

TEST_CASE("an overrun does not part two subtasks that a precedence joins") {
  const Outcome run(kDay +
                    "mission m 1 { task (0, 100) search s work 90 {\n"
                    "  50% task (0, 50) search b work 1  50% change-duration s 50%\n"
                    "  50% task (0, 50) search a work 1 } { precedence a b 5 } }");
  CHECK(run.task("s") == "overran-window");
  CHECK(run.task("a") == "b1 45-46");
  CHECK(run.task("b") == "b1 50-51");
}

TEST_CASE("a task that ends as its resource breaks down has finished") {
  const Outcome run(kDay +
                    "50 disable-resource b1 10  mission m 1 { task (0, 500) search s work 50 }");
  CHECK(run.task("s") == "b1 0-50");
  CHECK(run.attempts("s") == 1);
}

TEST_CASE("the scheduler is called once for an instant, and not when a task merely ends") {
  const Outcome run(kDay +
                    "5 mission m 1 { task (0, 99) search a work 5  change-priority 2 }\n"
                    "5 mission n 1 { task (0, 99) search b work 5 }");
  CHECK(run.lines(Event::Plan) == Lines{R"({"time":5,"event":"plan"})"});
}

TEST_CASE("removing a mission") {
  const auto removedAt = [](const std::string& time) {
    return kDay + time +
           " remove-mission m  mission m 3 { task (0, 99) search a work 10\n"
           "task (0, 99) search b work 10  50 task (0, 99) search c work 10 }";
  };
  SECTION("with work left loses it") {
    const Outcome run(removedAt("15"));
    CHECK(run.task("a") == "b1 0-10");
    CHECK(run.task("b") == "removed");
    CHECK(run.mission("m") == "removed");
    CHECK(run.objective() == 0);
  }
  SECTION("whose tasks have finished drops only its future") {
    const Outcome run(removedAt("20"));
    CHECK(run.task("c") == "never created");
    CHECK(run.mission("m") == "completed");
    CHECK(run.objective() == 3);
  }
}

TEST_CASE("a mission needs one task that is done, and a removal lifts precedences") {
  const Outcome run(
      kDay +
      "mission m 1 { task (50, 99) search a work 1  5 remove-task a }\n"
      "mission n 2 { task (50, 99) search b work 1  task (0, 99) search c work 1 after (b)\n"
      "  5 remove-task b  20 remove-task c }");
  CHECK(run.mission("m") == "missed");
  CHECK(run.task("c") == "b1 5-6");
  CHECK(run.objective() == 2);
}

TEST_CASE("events at the horizon's end fire, and later ones do not") {
  const Outcome run(
      kHarbour +
      "problem (0, 100)  100 mission m 1 { task (0, 99) search s work 10 {\n"
      "0% change-duration s 50%  10% change-duration s 900% }  1 change-priority 9 }");
  CHECK(run.task("s") == "b1 100-115 planned");
  CHECK(run.objective() == 1);
}

TEST_CASE("a resource that returns") {
  const std::string day =
      "space plane  capability a (x)  base p (0, 0)  resource x r p 1 returns\n"
      "problem (0, 100)\n";
  SECTION("goes home at the last moment") {
    const Outcome run(day + "mission m 1 { task (0, 99) a t at (30, 0) work 5 }");
    CHECK(run.lines(Event::Leave).back() ==
          R"({"time":70,"event":"leave","resource":"r","arrive":100})");
  }
  SECTION("starts nothing that would keep it out") {
    CHECK(Outcome(day + "mission m 1 { task (0, 99) a t at (30, 0) work 41 }").task("t") ==
          "out-of-reach");
  }
  SECTION("finishes a task that has grown") {
    const Outcome run(
        day + "mission m 1 { task (0, 99) a t at (30, 0) work 40 { 50% change-duration t 50% } }");
    CHECK(run.task("t") == "r 30-90");
  }
}

TEST_CASE("a stationed resource heads home when idle, and can be called on the way") {
  const Outcome run(
      "space plane  capability a (x)  base p (0, 0)  resource x r p 1 stationed  problem (0, 999)\n"
      "mission m 1 { task (0, 99) a one at (30, 0) work 5  45 task (0, 99) a two at (30, 0) work "
      "5\n"
      "  200 task (0, 99) a three at (0, 8) work 5 }");
  CHECK(run.task("two") == "r 55-60");
  CHECK(run.task("three") == "r 208-213");
}

TEST_CASE("a precedence counts from the latest attempt, even an interrupted one") {
  const std::string day =
      kHarbour + kHelicopter +
      "problem (0, 1000)\n"
      "mission m 1 { task (0, 500) search s work 50\n"
      "  task (0, 500) rescue r work (boat 999, helicopter 5) } { precedence s r 30 }\n";
  CHECK(Outcome(day + "10 disable-resource b1 90").task("r") == "h1 30-35");
  CHECK(Outcome(day + "10 disable-resource b1 5").task("r") == "h1 45-50");
}

TEST_CASE("no new plan comes between two starts that a precedence ties to one instant") {
  const Outcome run(
      kHarbour + kHelicopter +
          "problem (0, 1000)  mission m 1 {\n"
          "task (0, 9) search first { task (0, 9) search spawned work 1 }\n"
          "task (0, 9) search a work 5  task (0, 9) rescue b work 5 } { precedence a b 0 }",
      [calls = 0](const View&, Plan& plan) mutable {
        plan.clear();
        if (calls++ > 0) return;
        plan.append(kBoat, {TaskRef(0), 0});
        plan.append(kBoat, {TaskRef(1), 0});
        plan.append(ResourceRef(1), {TaskRef(2), 0});
      });
  CHECK(run.attempts("a") == 1);
  CHECK(run.attempts("b") == 1);
}

TEST_CASE("a plan may set a departure") {
  const Outcome run(kDay + "mission m 1 { task (0, 99) search s at (10, 0) work 1 }",
                    planOnce({{0, {TaskRef(0), 50, 35}}}));
  CHECK(run.lines(Event::Leave) ==
        Lines{R"({"time":35,"event":"leave","resource":"b1","task":"s","arrive":45})"});
}

TEST_CASE("an invalid plan is refused by the rule that it breaks") {
  const std::string day = kHarbour +
                          "resource helicopter h1 port 5 returns  problem (0, 200)\n"
                          "mission m 1 { task (20, 60) search s at (30, 0) work 10\n"
                          "  task (0, 999) rescue r at (50, 0) work 10 } { precedence s.end r 5 }";
  const auto refuses = [&](const std::vector<std::pair<std::size_t, Visit>>& visits,
                           const char* why) {
    CHECK_THROWS_WITH(Outcome(day, planOnce(visits)),
                      Catch::StartsWith("at time 0 the plan is invalid: ") && Catch::Contains(why));
  };
  const TaskRef s(0);
  const TaskRef r(1);
  refuses({{1, {s, 30}}}, "lacks the capability");
  refuses({{0, {s, -1}}}, "in the past");
  refuses({{0, {s, 19}}}, "the window opens at 20");
  refuses({{0, {s, 29}}}, "cannot be there before 30");
  refuses({{0, {s, 35, 6}}}, "cannot be there before 36");
  refuses({{0, {s, 51}}}, "the window closes at 60");
  refuses({{0, {s, std::numeric_limits<Time>::max()}}}, "the window closes at 60");
  refuses({{0, {s, 30}}, {0, {r, 59}}}, "cannot be there before 60");
  refuses({{0, {s, 30}}, {1, {r, 44}}}, "breaks its precedence on 's'");
  refuses({{1, {r, 100}}}, "breaks its precedence on 's'");
  refuses({{0, {s, 30}}, {1, {r, 181}}}, "cannot be home by 200");
  refuses({{0, {s, 30}}, {0, {s, 45}}}, "holds a task twice");
  refuses({{0, {TaskRef(2), 30}}}, "a task that does not exist");
  refuses({{2, {s, 30}}}, "a resource that does not exist");
  CHECK(Outcome(day, planOnce({{0, {s, 30}}, {1, {r, 180}}})).objective() == 1);
}

TEST_CASE("a plan that an event has outdated is refused, if it is left as it was") {
  CHECK_THROWS_WITH(
      Outcome(kDay + "mission m 1 { task (0, 99) search a work 10 { 50% change-duration a 10% }\n"
                     "task (0, 99) search b work 1 }",
              planOnce({{0, {TaskRef(0), 0}}, {0, {TaskRef(1), 10}}})),
      "at time 5 the plan is invalid: 'b1' is to start 'b' at 10, but it cannot be there before "
      "11");
}

}  // namespace drsc::test
