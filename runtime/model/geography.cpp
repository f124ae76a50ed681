#include "runtime/model/geography.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "runtime/model/network/network.h"

namespace drsc::model {
namespace {

using Vector = std::array<double, 3>;

constexpr double kRadiansPerDegree = std::numbers::pi / 180;
constexpr double kNoise = 1e-9;
// By each Rounding: with this added, to drop a time's fraction rounds it.
constexpr std::array kAddedToRound = {1 - kNoise, 0.5 + kNoise, kNoise};

Vector combine(double a, const Vector& u, double b, const Vector& v) {
  return {a * u[0] + b * v[0], a * u[1] + b * v[1], a * u[2] + b * v[2]};
}

Vector vectorOf(Point point, Space space) {
  if (space == Space::Plane) return {point.x, point.y, 0};
  const double latitude = point.x * kRadiansPerDegree;
  const double longitude = point.y * kRadiansPerDegree;
  return {std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
          std::sin(latitude)};
}

double dot(const Vector& u, const Vector& v) { return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]; }

double norm(const Vector& v) { return std::sqrt(dot(v, v)); }

double chord(const Location& from, const Location& to) {
  return norm(combine(1, from.vector, -1, to.vector));
}

// Unlike the haversine, this keeps its precision between antipodes.
double angleBetween(const Vector& u, const Vector& v) {
  return 2 * std::atan2(norm(combine(1, u, -1, v)), norm(combine(1, u, 1, v)));
}

// The unit tangent at `from` that points to `to`. Every way leads to the antipode: take north.
Vector heading(const Location& from, const Location& to) {
  const Vector tangent = combine(1, to.vector, -dot(from.vector, to.vector), from.vector);
  const double length = norm(tangent);
  if (length > 1e-14) return combine(1 / length, tangent, 0, tangent);
  const double latitude = from.waypoint.point.x * kRadiansPerDegree;
  const double longitude = from.waypoint.point.y * kRadiansPerDegree;
  return {-std::sin(latitude) * std::cos(longitude), -std::sin(latitude) * std::sin(longitude),
          std::cos(latitude)};
}

std::uint64_t legKey(PlaceId from, PlaceId to) { return from.index() << 32U | to.index(); }

double unitsPerSpeedUnit(const Declarations& declarations) {
  return declarations.space == Space::Plane
             ? 1
             : 3600.0 / static_cast<double>(secondsIn(declarations.unit));
}

}  // namespace

Geography::Geography(const Declarations& declarations)
    : space_(declarations.space),
      rounding_(declarations.rounding),
      unitsPerSpeedUnit_(unitsPerSpeedUnit(declarations)),
      timePerChord_(chordUnit() * unitsPerSpeedUnit_) {
  for (const Travel& travel : declarations.travels) {
    fixedTimes_[legKey(travel.from, travel.to)] = travel.time;
    fixedTimes_.try_emplace(legKey(travel.to, travel.from), travel.time);
  }
  for (const Place& place : declarations.places) isBase_.push_back(place.isBase);
  for (const DeclaredNetwork& declared : declarations.networks) {
    networks_.push_back(declared.network);
  }
}

Location Geography::locate(const Waypoint& waypoint) const {
  Location location = {waypoint, vectorOf(waypoint.point, space_)};
  for (std::size_t i = 0; i < networks_.size() && i < location.joins.size(); ++i) {
    location.joins[i] = networks_[i]->nearest(location) + 1;
  }
  return location;
}

double Geography::distance(const Location& from, const Location& to) const {
  if (space_ == Space::Plane) return chord(from, to);
  return kEarthRadiusKm * angleBetween(from.vector, to.vector);
}

Location Geography::between(const Location& from, const Location& to, double share) const {
  const Point a = from.waypoint.point;
  const Point b = to.waypoint.point;
  if (space_ == Space::Plane) {
    return locate({{a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share}, {}});
  }
  const double angle = share * angleBetween(from.vector, to.vector);
  const Vector v = combine(std::cos(angle), from.vector, std::sin(angle), heading(from, to));
  return locate({{std::atan2(v[2], std::hypot(v[0], v[1])) / kRadiansPerDegree,
                  std::atan2(v[1], v[0]) / kRadiansPerDegree},
                 {}});
}

std::optional<Duration> Geography::fixedTime(const Waypoint& from, const Waypoint& to) const {
  if (!from.place || !to.place || fixedTimes_.empty()) return std::nullopt;
  const auto found = fixedTimes_.find(legKey(from.place, to.place));
  if (found == fixedTimes_.end()) return std::nullopt;
  return found->second;
}

Duration Geography::timeToCover(double distance, double speed) const {
  return rounded(distance * unitsPerSpeedUnit_ / speed);
}

Duration Geography::rounded(double time) const {
  if (time >= static_cast<double>(kTooLong)) return kTooLong;
  const auto whole = static_cast<Duration>(time);
  const double rest = time - static_cast<double>(whole);
  switch (rounding_) {
    case Rounding::Up: return whole + (rest >= kNoise ? 1 : 0);
    case Rounding::Nearest: return whole + (rest > 0.5 - kNoise ? 1 : 0);
    case Rounding::Down: break;
  }
  return whole + (rest > 1 - kNoise ? 1 : 0);
}

Duration Geography::travelTime(const Location& from, const Location& to, double speed) const {
  if (const auto fixed = fixedTime(from.waypoint, to.waypoint)) return *fixed;
  // Over a short arc, a series brackets the angle so closely that both ends mostly round alike.
  constexpr double kLongestChord = 0.5;
  const Vector step = combine(1, from.vector, -1, to.vector);
  if (const double squared = dot(step, step);
      space_ == Space::Earth && squared < kLongestChord * kLongestChord) {
    const double s = squared / 4;  // so that the series need not wait for the root
    const double time = std::sqrt(squared) * (timePerChord_ / speed);
    const double series = (1 + s * (1.0 / 6)) + s * s * (3.0 / 40 + s * (15.0 / 336));
    const double added = kAddedToRound[static_cast<std::size_t>(rounding_)];
    const double least = time * (series - kChordNoise) + (added - kNoise / 8);
    const double most = time * (series + s * s * s * s / 16 + kChordNoise) + (added + kNoise / 8);
    if (most < static_cast<double>(kForever) &&
        static_cast<Duration>(least) == static_cast<Duration>(most))
      return static_cast<Duration>(least);
  }
  return timeToCover(distance(from, to), speed);
}

RouteLength Geography::measure(std::span<const Waypoint> route) const {
  RouteLength length;
  if (route.size() < 2) return length;
  Location to = locate(route.front());
  for (std::size_t i = 1; i < route.size(); ++i) {
    const Location from = std::exchange(to, locate(route[i]));
    if (const auto fixed = fixedTime(route[i - 1], route[i])) {
      length.fixedTime = std::min(length.fixedTime + *fixed, kTooLong);
    } else {
      length.distance += distance(from, to);
    }
  }
  return length;
}

}  // namespace drsc::model
