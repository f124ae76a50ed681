#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>

#include "runtime/model/declarations.h"

namespace drsc::model {

// A waypoint made ready for measuring: its trigonometry is done once.
struct Location {
  Waypoint waypoint;
  std::array<double, 3> vector{};

  bool operator==(const Location& other) const { return waypoint == other.waypoint; }
};

// A route's legs, split into those that take distance / speed and those with a `travel` time.
struct RouteLength {
  double distance = 0;
  Duration fixedTime = 0;
};

// Distances and travel times under a problem's space, unit, rounding and `travel` declarations.
class Geography {
 public:
  static constexpr double kEarthRadiusKm = 6371.0088;

  explicit Geography(const Declarations& declarations);

  Location locate(const Waypoint& waypoint) const;
  double distance(const Location& from, const Location& to) const;

  // The point that lies `share` of the way along the shortest path.
  Location between(const Location& from, const Location& to, double share) const;

  // The time that a `travel` declaration gives to this leg.
  std::optional<Duration> fixedTime(const Waypoint& from, const Waypoint& to) const;

  Duration timeToCover(double distance, double speed) const;
  Duration travelTime(const Location& from, const Location& to, double speed) const;

  RouteLength measure(std::span<const Waypoint> route) const;
  Duration routeTime(const RouteLength& length, double speed) const;

 private:
  Space space_;
  Rounding rounding_;
  double unitsPerSpeedUnit_;
  std::unordered_map<std::uint64_t, Duration> fixedTimes_;
};

}  // namespace drsc::model
