#include "frontend/import/csv/dates.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <chrono>
#include <cmath>
#include <vector>

#include "frontend/import/csv/quantities.h"

namespace drsc::import::csv {
namespace {

using llvm::StringRef;
namespace chrono = std::chrono;

struct Digits {
  std::int64_t value = 0;
  std::size_t count = 0;
};

Digits takeDigits(StringRef& text) {
  const StringRef digits = text.take_while(llvm::isDigit).take_front(9);
  text = text.drop_front(digits.size());
  Digits result = {0, digits.size()};
  digits.getAsInteger(10, result.value);
  return result;
}

bool takeWord(StringRef& text, std::initializer_list<StringRef> words) {
  StringRef rest = text.ltrim();
  if (llvm::none_of(words, [&](StringRef word) { return rest.consume_front(word); })) return false;
  text = rest.ltrim();
  return true;
}

// 14:30, 14:30:05.2, 14.30, 14h30, 1430, 2:30 pm or 2pm.
std::optional<std::int64_t> takeTimeOfDay(StringRef& text) {
  if (takeWord(text, {"noon"})) return kSecondsPerDay / 2;
  if (takeWord(text, {"midnight"})) return 0;
  Digits hour = takeDigits(text);
  Digits minute;
  Digits second;
  if (hour.count == 3 || hour.count == 4) {
    minute = {hour.value % 100, 2};
    hour = {hour.value / 100, 2};
  } else if (text.size() > 1 && StringRef(":.h").contains(text[0]) && llvm::isDigit(text[1])) {
    minute = takeDigits(text = text.drop_front());
    if (text.consume_front(":")) second = takeDigits(text);
    if (second.count > 0 && (text.consume_front(".") || text.consume_front(","))) takeDigits(text);
    if (minute.count != 2) return std::nullopt;
  }
  const bool isAm = takeWord(text, {"am", "a.m."});
  const bool isPm = !isAm && takeWord(text, {"pm", "p.m."});
  const bool isMarked = isAm || isPm || takeWord(text, {"hrs", "h", "uhr"});
  if (isAm || isPm) {
    if (hour.value > 12) return std::nullopt;
    hour.value = hour.value % 12 + (isPm ? 12 : 0);
  }
  const std::int64_t time = (hour.value * 60 + minute.value) * 60 + second.value;
  const bool isValid = hour.count > 0 && hour.count <= 2 && (minute.count > 0 || isMarked) &&
                       minute.value < 60 && second.value < 60 && time <= kSecondsPerDay;
  return isValid ? std::optional(time) : std::nullopt;
}

// In seconds ahead of UTC, if that is all that `text` holds.
std::optional<std::int64_t> readZone(StringRef text) {
  takeWord(text, {"z", "utc", "gmt"});
  if (text.trim().empty()) return 0;
  const bool isWest = takeWord(text, {"-"});
  if (!isWest && !takeWord(text, {"+"})) return std::nullopt;
  Digits hours = takeDigits(text);
  std::int64_t minutes = text.consume_front(":") ? takeDigits(text).value : 0;
  if (hours.count == 4) minutes = std::exchange(hours.value, hours.value / 100) % 100;
  if (!text.empty() || hours.count == 0 || hours.value > 14 || minutes >= 60) return std::nullopt;
  return (hours.value * 60 + minutes) * (isWest ? -60 : 60);
}

// "10:00-12:00" is a band. In "10:00:00-12:00", or after a T, the second part is a zone.
std::optional<Clock> readPlainClock(StringRef text, bool favoursZone) {
  const std::size_t colons = text.take_until([](char c) { return c == '-'; }).count(':');
  const auto from = takeTimeOfDay(text);
  if (!from) return std::nullopt;
  const auto zone = readZone(text);
  if (zone && (favoursZone || colons > 1 || text.ltrim().take_front() != "-")) {
    return Clock{*from - *zone, *from - *zone};
  }
  const auto to = takeWord(text, {"-", "to"}) ? takeTimeOfDay(text) : std::nullopt;
  if (!to || !text.empty()) return std::nullopt;
  return Clock{*from, *to < *from ? *to + kSecondsPerDay : *to};
}

std::optional<std::int64_t> dayOf(Digits year, std::int64_t month, Digits day) {
  if (year.count == 2) year.value += year.value < 70 ? 2000 : 1900;
  if (year.value < 1900 || year.value > 2199 || month > 12 || day.count > 2) return std::nullopt;
  const chrono::year_month_day date(chrono::year(static_cast<int>(year.value)),
                                    chrono::month(static_cast<unsigned>(month)),
                                    chrono::day(static_cast<unsigned>(day.value)));
  if (!date.ok()) return std::nullopt;
  return chrono::sys_days(date).time_since_epoch().count();
}

std::optional<std::int64_t> monthNamed(StringRef word) {
  constexpr std::array<StringRef, 12> kMonths = {"january",   "february", "march",    "april",
                                                 "may",       "june",     "july",     "august",
                                                 "september", "october",  "november", "december"};
  const auto* found = llvm::find_if(kMonths, [&](StringRef name) {
    return word.size() >= 3 && name.take_front(word.size()) == word;
  });
  return found == kMonths.end() ? std::nullopt : std::optional(found - kMonths.begin() + 1);
}

bool isFiller(StringRef word) {
  constexpr std::array<StringRef, 7> kDays = {"monday", "tuesday",  "wednesday", "thursday",
                                              "friday", "saturday", "sunday"};
  constexpr std::array<StringRef, 7> kOthers = {"st", "nd", "rd", "th", "of", "at", "t"};
  return llvm::is_contained(kOthers, word) || llvm::any_of(kDays, [&](StringRef name) {
           return word.size() >= 3 && name.take_front(word.size()) == word;
         });
}

Date certain(std::optional<std::int64_t> day) { return {{day, day, day}}; }

Date readDay(StringRef text) {
  const bool hasDashes = text.contains('-');
  std::vector<Digits> numbers;
  std::optional<std::int64_t> month;
  while (!(text = text.drop_until(llvm::isAlnum)).empty()) {
    if (llvm::isDigit(text.front())) {
      numbers.push_back(takeDigits(text));
      continue;
    }
    const StringRef word = text.take_while(llvm::isAlpha);
    text = text.drop_front(word.size());
    if (isFiller(word)) continue;
    if (month || !(month = monthNamed(word))) return {};
  }
  if (month) {
    if (numbers.size() != 2) return {};
    return certain(numbers[0].count == 4 ? dayOf(numbers[0], *month, numbers[1])
                                         : dayOf(numbers[1], *month, numbers[0]));
  }
  if (numbers.size() == 1 && numbers[0].count == 8) {
    const std::int64_t packed = numbers[0].value;
    return certain(dayOf({packed / 10000, 4}, packed / 100 % 100, {packed % 100, 2}));
  }
  if (numbers.size() != 3) return {};
  const auto yearFirst = dayOf(numbers[0], numbers[1].value, numbers[2]);
  if (numbers[0].count == 4) return certain(yearFirst);
  return {{dayOf(numbers[2], numbers[1].value, numbers[0]),
           dayOf(numbers[2], numbers[0].value, numbers[1]), hasDashes ? yearFirst : std::nullopt}};
}

// A spreadsheet's own count of days, from about 1954 to 2119.
std::optional<Date> readSerial(StringRef text) {
  constexpr std::int64_t kSerialOf1970 = 25'569;
  const auto serial = readDecimal(text);
  if (!serial || *serial < 20'000 || *serial > 80'000) return std::nullopt;
  const std::int64_t seconds = std::llround(*serial * kSecondsPerDay);
  Date date = certain(seconds / kSecondsPerDay - kSerialOf1970);
  if (seconds % kSecondsPerDay != 0)
    date.clock = {seconds % kSecondsPerDay, seconds % kSecondsPerDay};
  return date;
}

}  // namespace

std::optional<Clock> readClock(std::string_view text) {
  const std::string plain = simplified(text);
  // A spreadsheet's fraction of a day, unless it reads as hours and minutes.
  if (const auto share = readDecimal(plain);
      share && *share >= 0 && *share < 1 && plain.size() != 4) {
    const std::int64_t seconds = std::llround(*share * kSecondsPerDay);
    return Clock{seconds, seconds};
  }
  return readPlainClock(plain, false);
}

std::optional<Date> readDate(std::string_view text) {
  const std::string plain = simplified(text);
  if (auto serial = readSerial(plain)) return serial;
  std::size_t split = plain.find(':');
  if (split != std::string::npos) split = plain.find_last_not_of("0123456789", split - 1) + 1;
  Date date = readDay(StringRef(plain).take_front(split));
  if (date.readings == Date().readings) return std::nullopt;
  if (split == std::string::npos) return date;
  date.clock = readPlainClock(StringRef(plain).drop_front(split), plain[split - 1] == 't');
  return date.clock ? std::optional(date) : std::nullopt;
}

}  // namespace drsc::import::csv
