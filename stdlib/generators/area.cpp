#include "stdlib/generators/area.h"

#include <algorithm>
#include <numbers>

namespace drsc::generators {

using model::Point;

Area::Area(std::vector<Point> corners)
    : corners_(std::move(corners)), low_(corners_.front()), high_(low_) {
  for (const Point corner : corners_) {
    low_ = {std::min(low_.x, corner.x), std::min(low_.y, corner.y)};
    high_ = {std::max(high_.x, corner.x), std::max(high_.y, corner.y)};
  }
}

// By the even-odd rule.
bool Area::holds(Point point) const {
  if (corners_.size() <= 2) {
    return !corners_.empty() && low_.x <= point.x && point.x <= high_.x && low_.y <= point.y &&
           point.y <= high_.y;
  }
  bool isInside = false;
  Point a = corners_.back();
  for (const Point b : corners_) {
    if ((a.y > point.y) != (b.y > point.y) &&
        point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)) {
      isInside = !isInside;
    }
    a = b;
  }
  return isInside;
}

// Measured with the very test that draw() uses, so that crossed sides cannot fool it.
bool Area::canBeSampled() const {
  constexpr int kProbes = 2000;
  Random random(0);
  int hits = 0;
  for (int i = 0; i < kProbes && hits < kProbes / 100; ++i) {
    const double x = std::lerp(low_.x, high_.x, random.unit());
    hits += holds({x, std::lerp(low_.y, high_.y, random.unit())}) ? 1 : 0;
  }
  return hits == kProbes / 100;
}

Point Area::draw(Random& random, model::Space space) const {
  constexpr double kRadians = std::numbers::pi / 180;
  for (;;) {
    const double share = random.unit();
    const double x = space == model::Space::Plane || high_.x - low_.x < 1e-3
                         ? std::lerp(low_.x, high_.x, share)
                         : std::asin(std::lerp(std::sin(low_.x * kRadians),
                                               std::sin(high_.x * kRadians), share)) /
                               kRadians;
    const Point point = {x, std::lerp(low_.y, high_.y, random.unit())};
    if (holds(point)) return tidy(point);
  }
}

Point Area::tidy(Point point) const {
  const double scale = std::max(high_.x - low_.x, high_.y - low_.y) >= 0.2 ? 1e3 : 1e6;
  return {std::round(point.x * scale) / scale, std::round(point.y * scale) / scale};
}

}  // namespace drsc::generators
