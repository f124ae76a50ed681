#include "stdlib/generators/news.h"

#include <fmt/core.h>

#include "stdlib/support/random.h"

namespace drsc::generators {

using namespace model;

// The paper names no cities or travel times. These are ours: two hours to get away and set up, plus
// the flight.
FleetProblem generateNews(const NewsOptions& options, std::uint64_t seed) {
  constexpr Duration kHour = 60;
  constexpr std::array<Duration, 10> kTravelHours = {3, 4, 4, 4, 4, 4, 5, 5, 4, 4};
  Random random(seed);
  FleetProblem problem = {.horizon = {0, options.days * 24 * kHour}};
  Declarations& declared = problem.declarations;
  declared.objective = Objective::Quality;
  const ResourceTypeId reporter = declared.resourceTypes.add({"reporter"});
  const TaskTypeId report = declared.capabilities.add({"report", {reporter}});
  for (const Place& city :
       {Place{"paris", {48.86, 2.35}, true}, Place{"london", {51.51, -0.13}, true},
        Place{"berlin", {52.52, 13.4}, true}, Place{"madrid", {40.42, -3.7}, true},
        Place{"rome", {41.9, 12.5}, true}}) {
    const PlaceId added = declared.places.add(city);
    for (std::size_t other = 0; other < added.index(); ++other) {
      declared.travels.push_back(
          {PlaceId(other), added, kTravelHours[declared.travels.size()] * kHour});
    }
  }
  const auto anyCity = [&] { return PlaceId(random.below(declared.places.size())); };
  for (int i = 1; i <= 3; ++i) {
    problem.resources.add({fmt::format("r{}", i),
                           reporter,
                           anyCity(),
                           800,
                           {random.between(1, 3) * Fraction::kScale}});
  }

  for (std::size_t i = 1; i <= options.activities + options.arrivals; ++i) {
    const Duration span = random.between(kHour, 10 * kHour);
    const Time known =
        std::min(static_cast<Time>(i - std::min(i, options.activities)), problem.horizon.to - span);
    const Time opens = random.between(known, problem.horizon.to - span) - known;
    const TaskId task = problem.tasks.add({.name = fmt::format("story-{}", i),
                                           .type = report,
                                           .window = {opens, opens + span},
                                           .route = {declared.waypoint(anyCity())},
                                           .effort = kHour});
    const MissionId mission = problem.missions.add(
        {fmt::format("m{}", i), random.between(1, 5), {{0, CreateTask{task}}}});
    problem.events.push_back({known, CreateMission{mission}});
  }
  return problem;
}

}  // namespace drsc::generators
