#pragma once

#include <cstdint>
#include <string>

#include "runtime/model/declarations.h"

// Times as people say them.
namespace drsc::model {

inline constexpr std::int64_t kSecondsPerDay = 86'400;

// "2026-01-05", for a day counted from 1970-01-01.
std::string isoDate(std::int64_t day);

// As a scenario writes it: "08:30", "31:00", and with seconds if there are any.
std::string clockTime(Time time, Unit unit);

// How reports show the times of one scenario.
struct Calendar {
  // "2026-01-05 08:30", with seconds if they are the unit. Just the number if there is no epoch, or
  // the year is not from 1 to 9999.
  std::string show(Time time) const;
  // The same, but without the date if it is that of `earlier`.
  std::string showAfter(Time earlier, Time time) const;
  // "2026-01-05 08:30 to 09:15"
  std::string show(Window window) const;

  Unit unit = Unit::Minutes;
  Epoch epoch;
};

// Of a fleet or a project.
template <class Problem>
Calendar calendarOf(const Problem& problem) {
  if constexpr (requires { problem.declarations; }) {
    return calendarOf(problem.declarations);
  } else {
    return {problem.unit, problem.epoch};
  }
}

}  // namespace drsc::model
