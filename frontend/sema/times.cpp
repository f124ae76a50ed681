// The part of Numbers that reads times: units and clock times.
#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>

#include "frontend/sema/numbers.h"
#include "runtime/model/calendar.h"

namespace drsc::sema {
namespace {

using diagnostics::Code;
using llvm::StringRef;

// Fine enough for any decimal of a day that is a whole number of seconds.
constexpr std::size_t kPlacesOfTime = 9;
constexpr __int128_t kTicksPerSecond = 1'000'000'000;

// Adds up amounts of time. One with absurdly many digits stays far beyond every limit.
struct Ticks {
  void add(StringRef decimal, std::int64_t secondsEach) {
    constexpr __int128_t kCeiling = kTicksPerSecond * kTicksPerSecond * kTicksPerSecond;
    const auto [units, places] = decimal.split('.');
    __int128_t amount = 0;
    for (const char digit : units) amount = std::min(amount * 10 + (digit - '0'), kCeiling);
    for (std::size_t i = 0; i < kPlacesOfTime; ++i)
      amount = std::min(amount * 10 + (i < places.size() ? places[i] - '0' : 0), kCeiling);
    isExact &= places.find_first_not_of('0', kPlacesOfTime) == StringRef::npos;
    total += amount * secondsEach;
  }
  bool isWholeIn(model::Unit unit) const {
    return isExact && total % (kTicksPerSecond * secondsIn(unit)) == 0;
  }

  __int128_t total = 0;
  bool isExact = true;
};

Ticks ticksIn(const ast::Number& number) {
  Ticks ticks;
  StringRef rest = number.digits;
  if (number.form == ast::Number::Form::Clock) {
    for (std::int64_t seconds = 3600; !rest.empty(); seconds /= 60) {
      ticks.add(rest.split(':').first, seconds);
      rest = rest.split(':').second;
    }
  }
  while (!rest.empty()) {
    const StringRef amount = rest.take_until(llvm::isAlpha);
    const char letter = rest[amount.size()];
    ticks.add(amount, letter == 'd' ? 86'400 : letter == 'h' ? 3600 : letter == 'm' ? 60 : 1);
    rest = rest.drop_front(amount.size()).drop_while(llvm::isAlpha);
  }
  if (number.isNegative) ticks.total = -ticks.total;
  return ticks;
}

// For 0815 or 08.00. A plain number has no other cause to begin with a zero.
void warnIfColonIsMissing(Workspace& workspace, const ast::Number& number, Time value,
                          model::Unit unit) {
  const StringRef digits = number.digits;
  const bool hasShape = digits.size() == 5 ? digits[2] == '.' : digits.size() == 4;
  if (!hasShape || digits[0] != '0' || digits[1] == '.' || value <= 0 || digits.take_back(2) > "59")
    return;
  const std::string meant = digits.take_front(2).str() + ':' + digits.take_back(2).str();
  const Ticks ticks = ticksIn({.digits = meant, .form = ast::Number::Form::Clock});
  if (!ticks.isWholeIn(unit) || ticks.total == kTicksPerSecond * secondsIn(unit) * value) return;
  workspace
      .report(Code::SuspectTime, number.span,
              fmt::format("this is {} {}, and no time of day", value, wordFor(unit)))
      .help(fmt::format("did you mean {}? If not, write {}", meant, value))
      .replace(number.span, meant);
}

}  // namespace

std::optional<Time> Numbers::inOwnUnit(const ast::Number& number, Time base) {
  hasReadUnits = true;
  lackedUnit |= !unit;
  if (!unit) return std::nullopt;
  const Ticks ticks = ticksIn(number);
  const __int128_t value = ticks.total / (kTicksPerSecond * secondsIn(*unit)) - base;
  if (value > kNumberLimit || value < -kNumberLimit) {
    reportTooLarge(number, fmt::format("10^12 {}", wordFor(*unit)));
    return std::nullopt;
  }
  if (ticks.isWholeIn(*unit)) return static_cast<Time>(value);
  auto& error = workspace_.report(
      Code::BadNumber, number.span,
      fmt::format("{} is not a whole number of {}", written(number), wordFor(*unit)));
  for (const model::Unit finer : {model::Unit::Seconds, model::Unit::Minutes}) {
    if (ticks.isWholeIn(finer)) {
      error.help(fmt::format("round it, or declare 'unit {}', which plain numbers then count too",
                             wordFor(finer)));
    }
  }
  return std::nullopt;
}

std::optional<Time> Numbers::time(const ast::Number& number, std::string_view what, TimeBase base) {
  if (number.form == ast::Number::Form::Plain) {
    const auto value =
        whole(number, what, "give it a unit, as in 1.5h; a clock time has a colon, as in 08:30");
    if (value && unit && base.kind == TimeBase::Kind::Known)
      warnIfColonIsMissing(workspace_, number, *value, *unit);
    return value;
  }
  if (number.form == ast::Number::Form::Parameter) {
    const auto value = parameters.valueOf(number);
    return value ? time(*value, what, base) : std::nullopt;
  }
  if (number.isPercent) {
    workspace_.report(Code::BadNumber, number.span, "a time cannot be a percentage");
  } else if (number.form == ast::Number::Form::WithUnits) {
    return inOwnUnit(number, 0);
  } else if (base.kind == TimeBase::Kind::None) {
    workspace_
        .report(Code::BadNumber, number.span,
                fmt::format("{} is a duration, and cannot be a clock time", what))
        .help("write a duration with units, as in 1h30min");
  } else if (base.kind == TimeBase::Kind::InTaskBody) {
    workspace_.report(Code::BadNumber, number.span, "a clock time cannot stand in a task's body")
        .help("the schedule decides when this task is created; count from then, as in (0, 2h)");
  } else if (number.isNegative) {
    workspace_.report(Code::BadNumber, number.span, "a clock time has no sign");
  } else if (base.kind == TimeBase::Kind::Known) {
    return inOwnUnit(number, base.time);
  }
  return std::nullopt;
}

std::optional<Window> Numbers::interval(std::optional<Time> from, const ast::Number& to,
                                        source::Span span, std::string_view what, TimeBase base) {
  if (to.isInfinite() && to.isNegative) {
    workspace_.report(Code::BadInterval, to.span, fmt::format("{} cannot end at -inf", what))
        .replace(to.span, "inf");
    return std::nullopt;
  }
  const auto end = to.isInfinite() ? kForever : time(to, "a time", base);
  if (!from || !end) return std::nullopt;
  if (*from <= *end) return Window{*from, *end};
  if (formOf(to) == ast::Number::Form::Clock) {
    workspace_
        .report(Code::BadInterval, span,
                fmt::format("{} ends at {}, before it begins at {}", what,
                            model::clockTime(*end + base.time, *unit),
                            model::clockTime(*from + base.time, *unit)))
        .help("clock times go on past midnight: 07:00 on the second day is 31:00");
    return std::nullopt;
  }
  workspace_
      .report(Code::BadInterval, span,
              fmt::format("{} ends at {}, before it begins at {}", what, *end, *from))
      .help(
          fmt::format("the second number is the end, not a length; it must be at least {}", *from));
  return std::nullopt;
}

}  // namespace drsc::sema
