#include "frontend/sema/horizon.h"

#include <fmt/core.h>

#include <algorithm>

namespace drsc::sema {

void setHorizon(Context& context, const ast::Header& header) {
  Numbers& numbers = context.numbers;
  const ast::Pair& pair = header.horizon;
  const auto start = numbers.whole(pair.first, "the horizon's start");
  if (!numbers.whole(pair.second, "the horizon's end")) return;
  if (const auto horizon = numbers.interval(start, pair.second, pair.span, "the horizon")) {
    context.horizon = *horizon;
    context.horizonSpan = pair.span;
  }
}

std::optional<Time> timeOf(Context& context, const ast::Statement& statement) {
  const Window horizon = context.horizon;
  if (!statement.time) return context.horizonSpan ? std::optional(horizon.from) : std::nullopt;
  const auto time = context.numbers.whole(*statement.time, "an event's time");
  if (!time || !context.horizonSpan || horizon.contains(*time)) return time;
  const Time nearest = std::clamp(*time, horizon.from, horizon.to);
  context
      .report(Code::OutsideHorizon, statement.time->span,
              fmt::format("the time {} is outside the horizon, {} to {}", *time, horizon.from,
                          horizon.to))
      .note(*context.horizonSpan, "the horizon is set here")
      .help(fmt::format("the nearest time that passes is {}", nearest))
      .replace(statement.time->span, std::to_string(nearest));
  return std::nullopt;
}

}  // namespace drsc::sema
