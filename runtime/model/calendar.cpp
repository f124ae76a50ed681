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

std::string Calendar::show(Time time) const {
  constexpr std::int64_t kFirstDay = -719'162;  // 0001-01-01
  constexpr std::int64_t kLastDay = 2'932'896;  // 9999-12-31
  const std::int64_t perDay = kSecondsPerDay / secondsIn(unit);
  const std::int64_t ofDay = (time % perDay + perDay) % perDay;
  const std::int64_t day = epoch.value_or(0) + (time - ofDay) / perDay;
  if (!epoch || day < kFirstDay || day > kLastDay) return std::to_string(time);
  return fmt::format("{} {}{}", isoDate(day), clockTime(ofDay, unit),
                     unit == Unit::Seconds && ofDay % 60 == 0 ? ":00" : "");
}

std::string Calendar::showAfter(Time earlier, Time time) const {
  std::string text = show(time);
  const std::size_t clock = text.find(' ') + 1;
  if (clock > 0 && show(earlier).starts_with(text.substr(0, clock))) text.erase(0, clock);
  return text;
}

std::string Calendar::show(Window window) const {
  return show(window.from) + " to " + showAfter(window.from, window.to);
}

}  // namespace drsc::model
