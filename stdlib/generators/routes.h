#pragma once

#include "stdlib/generators/recipe.h"

// Gives generated tasks their waypoints, within a recipe's regions.
namespace drsc::generators {

// Draws where tasks take place.
class RouteDrawer {
 public:
  RouteDrawer(const model::Declarations& declarations, const Recipe& recipe, Random& random);

  // A subtask passes `origin`, the spot where its parent was when it appeared.
  std::vector<model::Waypoint> draw(const TaskRule& rule, std::optional<model::Waypoint> origin);

  // The spot `share` of the way along a route, if it has any.
  std::optional<model::Waypoint> along(const std::vector<model::Waypoint>& route,
                                       Fraction share) const;

 private:
  std::size_t drawWaypointCount(const TaskRule& rule);
  const Region& choose(const std::vector<std::size_t>& regions);
  model::Waypoint drawIn(const Region& region, const model::Waypoint* previous);

  const model::Declarations& declarations_;
  const Recipe& recipe_;
  Random& random_;
  model::Geography geography_;
  Region bases_;
  Region surroundings_;  // for a task type that names no region
};

}  // namespace drsc::generators
