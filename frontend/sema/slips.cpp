#include "frontend/sema/slips.h"

#include <fmt/core.h>

#include <cmath>

#include "frontend/format/printer.h"
#include "frontend/source/generated.h"
#include "runtime/model/calendar.h"

namespace drsc::sema {
namespace {

// A drawn window may have any numbers, so no test of them can tell it from a slip. `gen` numbers
// its tasks in order, which tells them from those that someone has added to its file.
bool wasDrawn(const Context& context, source::FileId file, model::TaskId task) {
  return source::isGenerated(context.workspace.sources.text(file)) &&
         context.problem.tasks[task].name.ends_with(fmt::format("-{}", task.index() + 1));
}

}  // namespace

void warnIfWindowLooksAbsolute(Context& context, const ast::Pair& written, model::TaskId task,
                               Time created) {
  const Window window = context.problem.tasks[task].window;
  const Window horizon = context.horizon;
  const bool fitsAsAbsolute =
      created > 0 && created <= window.from && window.from <= horizon.to &&
      (window.to == kForever || window.to - horizon.to <= window.to - window.from);
  // Early in the day, a window that opens near the time of creation is more often chance.
  const bool opensNearCreation = created >= (horizon.to - horizon.from) / 12
                                     ? window.from - created <= created / 4
                                     : window.from == created;
  if (!fitsAsAbsolute || !(opensNearCreation || created + window.from > horizon.to)) return;
  if (wasDrawn(context, written.span.file, task)) return;
  const std::string relative = format::show(window.shifted(-created));
  context
      .report(Code::AbsoluteWindow, written.span,
              fmt::format("this window counts from the task's creation at {}, so it opens at {}",
                          created, created + window.from))
      .help(fmt::format("if it is meant to open at {}, write {}", window.from, relative))
      .replace(written.span, relative);
}

void warnIfWindowHasClosed(Context& context, const ast::Pair& written, Window window,
                           Time created) {
  if (window.to >= 0) return;
  const model::Unit unit = context.problem.declarations.unit;
  context
      .report(
          Code::AbsoluteWindow, written.span,
          fmt::format("this window closes at {}, before its task is created at {}",
                      model::clockTime(created + window.to, unit), model::clockTime(created, unit)))
      .help("clock times go on past midnight: 07:00 on the second day is 31:00");
}

void warnIfChangeLacksPercent(Context& context, const ast::Number& written, Fraction change) {
  if (written.isPercent || change.millionths < 2 * Fraction::kScale) return;
  const std::string meant = change.asDecimal() + "%";
  context
      .report(
          Code::MissingPercent, written.span,
          fmt::format("a change is a fraction, so this adds {} to the task", change.asPercent()))
      .help(fmt::format("did you mean {}? If not, write {}", meant, change.asPercent()))
      .replace(written.span, meant);
}

void warnIfLocationLooksWrong(Context& context, const ast::Pair& written, model::Point point,
                              std::span<const model::Location> bases) {
  constexpr double kFarKm = 2000;
  if (bases.empty()) return;
  // Within a few degrees of a base there is no need to measure.
  const auto isClose = [&](const model::Location& base) {
    return std::abs(base.waypoint.point.x - point.x) + std::abs(base.waypoint.point.y - point.y) <
           kFarKm / 112;
  };
  if (std::any_of(bases.begin(), bases.end(), isClose)) return;

  const auto remoteness = [&](model::Point candidate) {
    const model::Location here = context.geography->locate({candidate, {}});
    double nearest = INFINITY;
    for (const model::Location& base : bases)
      nearest = std::min(nearest, context.geography->distance(base, here));
    return nearest;
  };
  const double distance = remoteness(point);
  for (const model::Point other :
       {model::Point{point.x, -point.y}, {point.y, point.x}, {-point.x, point.y}}) {
    if (distance < kFarKm || std::abs(other.x) > 90 || remoteness(other) > distance / 8) continue;
    context
        .report(Code::SuspectLocation, written.span,
                fmt::format("this is {:.0f} km from the nearest base", distance))
        .help(fmt::format("did you mean {}, which is {:.0f} km from one?", format::show(other),
                          remoteness(other)))
        .replace(written.span, format::show(other));
    return;
  }
}

}  // namespace drsc::sema
