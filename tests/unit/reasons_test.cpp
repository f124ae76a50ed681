#include <catch2/catch.hpp>

#include "tests/support/harness.h"

namespace drsc::test {
namespace {

const std::string kDay = kHarbour + "capability tow (tug)  problem (0, 1000)\n";

std::string reason(const std::string& events, std::string_view scheduler = "greedy") {
  return Outcome(kDay + events, scheduler).task("t");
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

}  // namespace drsc::test
