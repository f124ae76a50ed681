#include "stdlib/schedulers/forecast.h"

#include <catch2/catch.hpp>

#include "tests/support/harness.h"

namespace drsc::test {
namespace {

// For each sample, its arrivals as "TIME MISSION".
std::vector<std::string> samplesOf(const schedulers::Forecast& forecast) {
  std::vector<std::string> samples;
  for (const schedulers::Forecast::Sample& sample : forecast.samples()) {
    std::string& text = samples.emplace_back();
    for (const schedulers::Forecast::Arrival& arrival : sample.arrivals) {
      text.append(text.empty() ? "" : ", ").append(std::to_string(arrival.time)).append(" ");
      text += sample.source->missions[arrival.mission].name;
    }
  }
  return samples;
}

}  // namespace

TEST_CASE("a forecast is cut into whole periods, without the scenario's own") {
  const model::FleetProblem log = compile(kHarbour + R"(problem (50, 520)
      60 mission too-early 1 { task search t1 at (1, 0) work 1 }
      199 mission b 1 { task search t2 at (2, 0) work 1 }
      100 mission a 1 { task search t3 at (3, 0) work 1 }
      330 mission own 1 { task search t4 at (4, 0) work 1 }
      400 mission c 1 { task search t5 at (5, 0) work 1 }
      510 mission too-late 1 { task search t6 at (6, 0) work 1 })");
  const model::FleetProblem day =
      compile(kHarbour + "problem (0, 100) 30 mission m 1 { task search t at (4, 0) work 1 }");
  schedulers::Forecast forecast;
  REQUIRE(forecast.add(day, log, 100));
  CHECK(samplesOf(forecast) == std::vector<std::string>{"0 a, 99 b", "", "0 c"});
}

TEST_CASE("a forecast leaves out the tasks of a type that the scenario lacks") {
  const model::FleetProblem source = compile(kHarbour + R"(capability dive (boat)
      capability tow (boat)
      problem (0, 99)
      1 mission gone 1 { task dive d1 work 1 { 50% task search s1 work 1 } }
      2 mission kept 1 {
        task (9, 50) dive d2 work 1
        task search s2 work 1 after (d2) { 50% task dive d3 work 1  60% task search s3 work 1 }
        1 delay-task d2 5
      })");
  const model::FleetProblem day = compile(kHarbour + "problem (0, 99)");
  CHECK(schedulers::typesLeftOut(day, source) == std::set<std::string>{"dive"});
  schedulers::Forecast forecast;
  REQUIRE(forecast.add(day, source));
  REQUIRE(samplesOf(forecast) == std::vector<std::string>{"2 kept"});

  const schedulers::Forecast::Sample& sample = forecast.samples().front();
  const auto onlyTaskOf = [&](const auto& body) -> const model::Task& {
    REQUIRE(body.size() == 1);
    return sample.source->tasks[std::get<model::CreateTask>(body.front().action).task];
  };
  const model::Task& task = onlyTaskOf(sample.source->missions[sample.arrivals[0].mission].body);
  CHECK(task.name == "s2");
  CHECK(task.precedences.empty());
  CHECK(onlyTaskOf(task.body).name == "s3");
}

TEST_CASE("a forecast's types and places become the scenario's") {
  const model::FleetProblem source = compile(R"(space plane
      capability rescue (raft helicopter boat)
      place moved (7, 7)
      base port (0, 0)
      problem (0, 9)
      mission m 1 { task rescue t route moved to port work (raft 1, boat 2) })");
  const model::FleetProblem day = compile(kHarbour + "place moved (8, 8) problem (0, 9)");
  schedulers::Forecast forecast;
  REQUIRE(forecast.add(day, source));
  const model::Task& task = *forecast.samples().front().source->tasks.begin();
  const model::Declarations& declared = day.declarations;
  CHECK(declared.capabilities[task.type].name == "rescue");
  CHECK(task.route.front() == model::Waypoint{{7, 7}, {}});
  CHECK(declared.places[task.route.back().place].name == "port");
  REQUIRE(task.work.perType.size() == 1);
  CHECK(declared.resourceTypes[task.work.perType.front().type].name == "boat");
}

}  // namespace drsc::test
