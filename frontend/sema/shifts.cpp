// The part of a resource's options that says when it is manned.
#include <fmt/core.h>

#include <algorithm>

#include "frontend/sema/resource_options.h"
#include "runtime/model/calendar.h"

namespace drsc::sema {
namespace {

class ShiftReader {
 public:
  ShiftReader(Context& context, const ast::Resource::Option& written)
      : context_(context), written_(written) {}

  // In order, and all within one period of the first. None after an error.
  std::vector<Window> read(Duration every) {
    for (const ast::Pair& pair : written_.spans) {
      if (const auto window = readOne(pair)) shifts_.push_back({*window, &pair});
    }
    if (shifts_.size() < written_.spans.size()) return {};
    warnIfInHours(every);
    const auto startOf = [](const Shift& shift) { return shift.window.from; };
    const Time first = startOf(std::ranges::min(shifts_, {}, startOf));
    for (Shift& shift : shifts_) {
      if (every == 0) break;
      shift.moved = -((shift.window.from - first) / every * every);
      shift.window = shift.window.shifted(shift.moved);
    }
    std::ranges::stable_sort(shifts_, {}, startOf);

    std::vector<Window> spans;
    spans.reserve(shifts_.size());
    for (std::size_t i = 0; i < shifts_.size(); ++i) {
      if (i > 0 && !areApart(shifts_[i - 1], shifts_[i])) return {};
      spans.push_back(shifts_[i].window.shifted(context_.copy.shift));
    }
    Shift again = shifts_.front();
    again.window = again.window.shifted(every);
    again.moved += every;
    if (every > 0 && !areApart(shifts_.back(), again)) return {};
    if (spans.back().to <= kNumberLimit) return spans;
    context_.report(Code::NumberTooLarge, shifts_.back().written->span,
                    "this shift would end beyond the limit of 10^12");
    return {};
  }

 private:
  struct Shift {
    Window window;
    const ast::Pair* written = nullptr;
    Duration moved = 0;  // by whole periods
  };

  std::optional<Window> readOne(const ast::Pair& pair) {
    Numbers& numbers = context_.numbers;
    if (pair.first.isInfinite() || pair.second.isInfinite()) {
      context_
          .report(Code::BadNumber, (pair.first.isInfinite() ? pair.first : pair.second).span,
                  "a shift cannot be endless")
          .help("write the horizon's start or end instead");
      return std::nullopt;
    }
    const auto from = numbers.time(pair.first, "a shift's start");
    const auto to = numbers.time(pair.second, "a shift's end");
    if (!from || !to) return std::nullopt;
    if (*from < *to) return Window{*from, *to};

    Diagnostic& error = context_.report(
        Code::BadInterval, pair.span,
        *from == *to ? fmt::format("this shift is empty: it begins and ends at {}", show(*to, pair))
                     : fmt::format("this shift ends at {}, before it begins at {}", show(*to, pair),
                                   show(*from, pair)));
    const Time nextDay =
        *to + model::kSecondsPerDay / secondsIn(context_.problem.declarations.unit);
    if (nextDay > *from) {
      error
          .help(fmt::format("times go on past midnight: to end on the next day, write {}",
                            show(nextDay, pair)))
          .replace(pair.second.span, show(nextDay, pair));
    }
    if (numbers.formOf(pair.second) != ast::Number::Form::Clock) {
      error.advice.insert(0, nextDay > *from ? "the second number is the end, not a length; "
                                             : "the second number is the end, not a length");
      error.fix.reset();
    }
    return std::nullopt;
  }

  // As in: shift (7, 19) every 24h
  void warnIfInHours(Duration every) {
    const model::Unit unit = context_.problem.declarations.unit;
    const auto looksSo = [&](const Shift& shift) {
      return shift.window.from >= 0 && shift.window.to <= 48 &&
             context_.numbers.formOf(shift.written->second) == ast::Number::Form::Plain;
    };
    if (unit == model::Unit::Hours || every < model::kSecondsPerDay / secondsIn(unit) ||
        !std::ranges::all_of(shifts_, looksSo))
      return;
    const Window first = shifts_.front().window;
    context_
        .report(Code::SuspectTime, shifts_.front().written->span,
                fmt::format("this shift counts {}, so it lasts from {} to {}", wordFor(unit),
                            model::clockTime(first.from, unit), model::clockTime(first.to, unit)))
        .help(fmt::format("did you mean ({:02}:00, {:02}:00)?", first.from, first.to));
  }

  bool areApart(const Shift& earlier, const Shift& later) {
    if (earlier.window.to <= later.window.from) return true;
    // It is told at the times of the earlier one, as that is written.
    const ast::Pair& pair = *earlier.written;
    const std::string begins = show(later.window.from - earlier.moved, pair);
    const std::string ends = show(earlier.window.to - earlier.moved, pair);
    if (earlier.written == later.written) {
      context_
          .report(Code::OverlappingShifts, pair.span,
                  fmt::format("this shift begins again at {}, before it ends at {}", begins, ends))
          .help("'every' counts from one start to the next, so it is at least the shift's length");
      return false;
    }
    context_
        .report(
            Code::OverlappingShifts, later.written->span,
            fmt::format("this shift {} at {}, within another",
                        later.moved == earlier.moved ? "begins" : "is repeated to begin", begins))
        .note(pair.span, "that one lasts until " + ends)
        .help("shifts may touch, but not overlap; two crews at once are two resources");
    return false;
  }

  std::string show(Time time, const ast::Pair& like) const {
    const bool isClock = context_.numbers.formOf(like.second) == ast::Number::Form::Clock;
    return isClock && time >= 0 ? model::clockTime(time, context_.problem.declarations.unit)
                                : std::to_string(time);
  }

  Context& context_;
  const ast::Resource::Option& written_;
  std::vector<Shift> shifts_;
};

}  // namespace

model::Shifts lowerShifts(Context& context, const ast::Resource& written) {
  using Written = ast::Resource::Option::Key;
  const auto* shift = written.find(Written::Shift);
  const auto* every = written.find(Written::Every);
  const auto* overtime = written.find(Written::Overtime);
  model::Shifts shifts;
  if (every != nullptr)
    shifts.every =
        context.numbers.durationOfAtLeast(1, every->number, "the period of shifts").value_or(0);
  if (overtime != nullptr)
    shifts.overtime =
        context.numbers.durationOfAtLeast(0, overtime->number, "overtime").value_or(0);

  if (shift == nullptr && every != nullptr) {
    context
        .report(Code::Misplaced, every->keyword,
                "'every' repeats shifts, and this resource has none")
        .help("give them first, as in: shift (07:00, 19:00) every 24h");
  } else if (shift == nullptr && overtime != nullptr) {
    context
        .report(Code::NoEffect, overtime->keyword,
                "'overtime' lengthens shifts, and this resource has none")
        .help("without 'shift' it may work at any time");
  } else if (shift != nullptr && context.isWithinLimit(shift->spans.size(), kMostShifts,
                                                       shift->keyword, "shifts for a resource")) {
    shifts.spans = ShiftReader(context, *shift).read(shifts.every);
  }
  return shifts.empty() ? model::Shifts() : shifts;
}

}  // namespace drsc::sema
