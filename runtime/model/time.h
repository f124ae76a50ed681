#pragma once

#include <cstdint>

// Time as whole numbers of a scenario's unit, with its limits and its intervals.
namespace drsc {

using Time = std::int64_t;
using Duration = std::int64_t;

// The largest magnitude of any number in a scenario.
inline constexpr std::int64_t kNumberLimit = 1'000'000'000'000;

// What `inf` stands for. It is far beyond any written time, yet sums of it cannot overflow.
inline constexpr Time kForever = 1000 * kNumberLimit;

// Stands for a time that is not set.
inline constexpr Time kNoTime = -kForever;

// Computed durations are capped here, which no window can hold.
inline constexpr Duration kTooLong = 2 * kForever;

// A closed interval of time.
struct Window {
  Time from = 0;
  Time to = kForever;

  constexpr bool contains(Time time) const { return from <= time && time <= to; }
  constexpr Window shifted(Duration by) const {
    return {from + by, to == kForever ? kForever : to + by};
  }
  bool operator==(const Window&) const = default;
};

}  // namespace drsc
