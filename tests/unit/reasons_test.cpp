#include <catch2/catch.hpp>

#include "tests/support/harness.h"

namespace drsc::test {
namespace {

const std::string kDay = kHarbour +
                         "capability tow (tug)  base near (46, 0)  base east (70, 0)\n"
                         "place end (20, 0)  travel port end 500  problem (0, 1000)\n";

std::string reason(const std::string& events, std::string_view scheduler = "greedy") {
  return Outcome(kDay + events, scheduler).task("t");
}

std::string reasonIfIdle(const std::string& events) {
  return Outcome(kDay + events, [](const fleet::View&, fleet::Plan&) {}).task("t");
}

}  // namespace

TEST_CASE("no capable resource") {
  CHECK(reason("mission m 1 { task (0, 50) tow t work 5 }") == "no-capable-resource");
  CHECK(reason("mission m 1 { task (0, 50) tow t work 5 }  51 add-resource tug g port 1") ==
        "no-capable-resource");
  CHECK(reason("disable-resource b1 46  mission m 1 { task (0, 50) search t work 5 }") ==
        "no-capable-resource");
  CHECK(reason("10 remove-resource b1  mission m 1 { task (0, 50) search t at (20, 0) work 5 }") ==
        "no-capable-resource");
}

TEST_CASE("a window too short, and out of reach") {
  CHECK(reason("mission m 1 { task (0, 50) search t work 51 }") == "window-too-short");
  CHECK(reason("mission m 1 { task (0, 50) search t at (46, 0) work 5 }") == "out-of-reach");
}

TEST_CASE("reach counts from where the resource was when the task appeared") {
  const std::string away = "mission away 1 { task (0, 500) search trip at (100, 0) work 5 }\n";
  CHECK(reason(away + "20 mission m 1 { task (0, 25) search t at port work 5 }") ==
        "crowded-out trip");
  CHECK(reason(away + "21 mission m 1 { task (0, 25) search t at port work 5 }") == "out-of-reach");
}

TEST_CASE("an attempt that was cut short") {
  CHECK(reason("mission m 1 { task (0, 50) search t work 50 { 10% change-duration t 2% } }") ==
        "overran-window");
  CHECK(reason("10 disable-resource b1 1  mission m 1 { task (0, 50) search t work 50 }") ==
        "interrupted");
}

TEST_CASE("crowded out names what took the time, and nothing else") {
  CHECK(reason("mission before 9 { task (0, 10) search early work 10 }\n"
               "20 mission high 9 { task (0, 50) search rival work 40 }\n"
               "20 mission m 1 { task (0, 50) search t work 20 }\n"
               "200 mission later 9 { task (0, 10) search late work 10 }") == "crowded-out rival");
}

TEST_CASE("a task that had room is not called crowded out") {
  CHECK(reason("mission high 9 { task (100, 200) search late work 10 }\n"
               "mission m 1 { task (0, 50) search t work 20 }") == "not-chosen");
  CHECK(reason("mission m 1 { task (0, 50) search t work 20  task (0, 50) tow hopeless work 51 }",
               "lns") == "mission-lost hopeless");
}

TEST_CASE("a precedence") {
  CHECK(reason("mission m 1 { task (0, 50) tow first work 1  task (0, 50) search t work 1 after "
               "(first) }") == "precedence first");
  CHECK(reason("mission m 1 { task (0, 99) search first work 1  task (0, 50) search t work 1 }\n"
               "{ precedence first t 60 }") == "precedence first");
}

TEST_CASE("an outage is to blame only if the resource could have made it otherwise") {
  const std::string far = "mission m 1 { task (0, 50) search t at (46, 0) work 5 }";
  CHECK(reason("disable-resource b1 100 " + far) == "out-of-reach");
  CHECK(reason("add-resource boat b2 near 1  remove-resource b2 " + far) == "out-of-reach");
  CHECK(reasonIfIdle("add-resource boat b2 near 1  1 remove-resource b2 " + far) ==
        "no-capable-resource");
}

TEST_CASE("an outage pauses a journey that could have been made") {
  const std::string task = "mission m 1 { task (0, 50) search t at (30, 0) work 10 }";
  CHECK(reasonIfIdle("20 disable-resource b1 10 " + task) == "not-chosen");
  CHECK(reasonIfIdle("20 disable-resource b1 11 " + task) == "no-capable-resource");
}

TEST_CASE("a task is judged from the loss of the resource that was to do it") {
  CHECK(reason("add-resource boat b2 east 1  29 disable-resource b1 100\n"
               "mission m 1 { task (0, 55) search t at (30, 0) work 10 }") == "resource-lost");
}

TEST_CASE("a task that would have grown past its window had no room") {
  CHECK(
      reasonIfIdle("mission m 1 { task (0, 50) search t work 50 { 10% change-duration t 2% } }") ==
      "would-overrun");
}

TEST_CASE("a task that only a detour reaches") {
  CHECK(reasonIfIdle("mission other 1 { task (0, 50) search step at (10, 0) work 5 }\n"
                     "mission m 1 { task (0, 30) search t at end work 5 }") == "needs-detour step");
}

TEST_CASE("a task that came later crowds nothing out") {
  CHECK(reason("mission high 9 { task (100, 200) search late work 10 }\n"
               "mission m 1 { task (0, 50) search t at (40, 0) work 5 }\n"
               "60 mission next 9 { task (0, 500) search after at port work 5 }") == "not-chosen");
}

TEST_CASE("a mission with room for each of its tasks, but not for all") {
  const auto mission = [](int count) {
    std::string text = "mission m 1 { task (0, 100) search t work 10\n";
    for (int i = 1; i < count; ++i)
      text += "task (0, 100) search u" + std::to_string(i) + " work 10\n";
    return text + "}";
  };
  CHECK(reasonIfIdle(mission(10)) == "not-chosen");
  CHECK(reasonIfIdle(mission(11)) == "mission-did-not-fit u1 u2 u3 u4 u5");
}

TEST_CASE("a predecessor holds a task back until it is removed") {
  const auto removedAt = [](const std::string& time) {
    return reasonIfIdle(
        "mission m 1 { task (0, 99) tow first work 1  task (0, 50) search t work 5 after (first) " +
        time + " remove-task first }");
  };
  CHECK(removedAt("45") == "not-chosen");
  CHECK(removedAt("46") == "precedence first");
}

}  // namespace drsc::test
