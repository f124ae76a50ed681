#include "frontend/sema/horizon.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/model/calendar.h"

namespace drsc::sema {

void setHorizon(Context& context, const ast::Header& header) {
  Numbers& numbers = context.numbers;
  const ast::Pair& pair = header.horizon;
  const auto read = [&](const ast::Number& number, std::string_view what) {
    // An investment counts periods, which have no length.
    return header.kind == ast::Kind::Investment ? numbers.whole(number, what)
                                                : numbers.time(number, what);
  };
  const auto start = read(pair.first, "the horizon's start");
  if (!read(pair.second, "the horizon's end")) return;
  if (const auto horizon = numbers.interval(start, pair.second, pair.span, "the horizon")) {
    context.horizon = *horizon;
    context.horizonSpan = pair.span;
  }
}

std::optional<Time> timeOf(Context& context, const ast::Statement& statement) {
  const Window horizon = context.horizon;
  if (!statement.time && !context.horizonSpan) return std::nullopt;
  auto time =
      statement.time ? context.numbers.time(*statement.time, "an event's time") : horizon.from;
  if (time) *time += context.copy.shift;
  if (!time || !context.horizonSpan || horizon.contains(*time)) return time;

  const bool isClock =
      statement.time && context.numbers.formOf(*statement.time) == ast::Number::Form::Clock;
  const auto show = [&](Time each) {
    return isClock && each >= 0 ? model::clockTime(each, *context.numbers.unit)
                                : std::to_string(each);
  };
  const std::string nearest = show(std::clamp(*time, horizon.from, horizon.to));
  Diagnostic& error = context
                          .report(Code::OutsideHorizon, statement.timeSpan(),
                                  fmt::format("the time {} is outside the horizon, {} to {}",
                                              show(*time), show(horizon.from), show(horizon.to)))
                          .note(*context.horizonSpan, "the horizon is set here");
  if (context.copy.number > 1) {
    error.help(fmt::format(
        "lengthen the horizon, or repeat it {} at most",
        context.copy.number == 2 ? "once" : fmt::format("{} times", context.copy.number - 1)));
  } else {
    error.help("the nearest time that passes is " + nearest).replace(statement.timeSpan(), nearest);
  }
  return std::nullopt;
}

}  // namespace drsc::sema
