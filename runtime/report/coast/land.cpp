#include "runtime/report/coast/land.h"

#include <llvm/Support/LEB128.h>

#include <cmath>
#include <string_view>

namespace drsc::embedded {
// For each ring, in signed LEB128: its length, then the steps in latitude and longitude.
std::string_view packedLand();
}  // namespace drsc::embedded

namespace drsc::report {
namespace {

using model::Point;

// One side of Sutherland and Hodgman's clipping: keeps what has sign * (axis - limit) >= 0.
Ring clip(const Ring& ring, double Point::*axis, double limit, double sign) {
  Ring kept;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i == 0 ? ring.size() - 1 : i - 1];
    const Point b = ring[i];
    const bool isInside = sign * (b.*axis - limit) >= 0;
    if (isInside != (sign * (a.*axis - limit) >= 0)) {
      const double share = (limit - a.*axis) / (b.*axis - a.*axis);
      kept.push_back({std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)});
    }
    if (isInside) kept.push_back(b);
  }
  return kept;
}

// Corners move onto a grid. Neighbouring tiles of land then still meet, as both sides move alike.
Ring thinned(const Ring& ring, double detail, double longitudeShift) {
  Ring kept;
  for (const Point point : ring) {
    const Point snapped = {std::round(point.x / detail) * detail,
                           std::round((point.y + longitudeShift) / detail) * detail};
    if (kept.empty() || kept.back() != snapped) kept.push_back(snapped);
  }
  return kept;
}

}  // namespace

std::vector<Ring> landWithin(Point low, Point high, double detail) {
  const std::string_view packed = embedded::packedLand();
  const auto* next = reinterpret_cast<const std::uint8_t*>(packed.data());
  const std::uint8_t* end = next + packed.size();
  const auto take = [&] {
    unsigned size = 0;
    const std::int64_t value = llvm::decodeSLEB128(next, &size);
    next += size;
    return value;
  };

  std::vector<Ring> rings;
  while (next < end) {
    Ring ring(static_cast<std::size_t>(take()));
    std::int64_t latitude = 0;
    std::int64_t longitude = 0;
    for (Point& point : ring) {
      point = {static_cast<double>(latitude += take()) / kPackedStepsPerDegree,
               static_cast<double>(longitude += take()) / kPackedStepsPerDegree};
    }
    ring = clip(clip(ring, &Point::x, low.x, 1), &Point::x, high.x, -1);
    for (const double shift : {-360.0, 0.0, 360.0}) {
      Ring part =
          thinned(clip(clip(ring, &Point::y, low.y - shift, 1), &Point::y, high.y - shift, -1),
                  detail, shift);
      if (part.size() >= 3) rings.push_back(std::move(part));
    }
  }
  return rings;
}

}  // namespace drsc::report
