#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/model/calendar.h"

// Reads dates and times of day as people and spreadsheets write them.
namespace drsc::import::csv {

using model::isoDate;
using model::kSecondsPerDay;

enum class DateOrder : std::uint8_t { DayMonthYear, MonthDayYear, YearMonthDay };
inline constexpr std::array<std::string_view, 3> kDateOrderWords = {"dmy", "mdy", "ymd"};

// A time of day, or a band of them, in seconds. It can lie outside the day once made UTC.
struct Clock {
  std::int64_t from = 0;
  std::int64_t to = 0;
};

struct Date {
  // Days since 1970 under each order that gives a real date. All three, if the spelling is clear.
  std::array<std::optional<std::int64_t>, 3> readings;
  std::optional<Clock> clock;
};

std::optional<Date> readDate(std::string_view text);
std::optional<Clock> readClock(std::string_view text);

}  // namespace drsc::import::csv
