#pragma once

#include <compare>
#include <cstdint>
#include <string>

#include "runtime/model/time.h"

// Shares of a duration, and skills, without the rounding of floating point.
namespace drsc {

// An exact decimal of up to six places.
struct Fraction {
  static constexpr std::int64_t kScale = 1'000'000;

  std::int64_t millionths = 0;

  static constexpr Fraction one() { return {kScale}; }

  constexpr Fraction operator+(Fraction other) const { return {millionths + other.millionths}; }
  constexpr Fraction operator-(Fraction other) const { return {millionths - other.millionths}; }
  constexpr auto operator<=>(const Fraction&) const = default;

  // This share of `whole`, rounded up. Neither may be negative.
  constexpr Duration of(Duration whole) const {
    if (millionths == kScale) return whole;
    const __int128_t share = (static_cast<__int128_t>(millionths) * whole + kScale - 1) / kScale;
    return share < kTooLong ? static_cast<Duration>(share) : kTooLong;
  }

  constexpr double asDouble() const { return static_cast<double>(millionths) / kScale; }
  std::string asDecimal() const;  // "0.125"
  std::string asPercent() const;  // "12.5%"
};

}  // namespace drsc
