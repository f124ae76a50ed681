#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>

#include "runtime/model/declarations.h"

// The one place that works out distances and travel times, so that all parts agree on them.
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

  // The distance that a unit of the straight line between two locations' vectors stands for.
  double chordUnit() const { return space_ == Space::Plane ? 1 : kEarthRadiusKm; }
  // The time for each such unit, over a short distance that no `travel` time covers.
  double pace(double speed) const { return std::min(timePerChord_ / speed, 1e100); }
  // No journey takes less than this for each, before rounding.
  double leastPace(double speed) const {
    return fixedTimes_.empty() ? pace(speed) * (1 - kChordNoise) : 0;
  }

  RouteLength measure(std::span<const Waypoint> route) const;
  Duration routeTime(const RouteLength& length, double speed) const {
    if (length.distance == 0) return length.fixedTime;
    return std::min(length.fixedTime + timeToCover(length.distance, speed), kTooLong);
  }

 private:
  static constexpr double kChordNoise = 1e-12;

  Duration rounded(double time) const;

  Space space_;
  Rounding rounding_;
  double unitsPerSpeedUnit_;
  double timePerChord_;  // at a speed of 1
  std::unordered_map<std::uint64_t, Duration> fixedTimes_;
};

}  // namespace drsc::model
