#include "runtime/model/calendar.h"

#include <fmt/core.h>

#include <chrono>
#include <cstdlib>

namespace drsc::model {

std::string isoDate(std::int64_t day) {
  const std::chrono::year_month_day date = std::chrono::sys_days(std::chrono::days(day));
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
}

std::string clockTime(Time time, Unit unit) {
  const std::int64_t perHour = 3600 / secondsIn(unit);
  const std::int64_t seconds = std::abs(time) % perHour * secondsIn(unit);
  return fmt::format("{}{:02}:{:02}{}", time < 0 ? "-" : "", std::abs(time) / perHour, seconds / 60,
                     seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
}

}  // namespace drsc::model
