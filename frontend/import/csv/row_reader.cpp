#include "frontend/import/csv/row_reader.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>

#include <cmath>

#include "frontend/diagnostics/spelling.h"
#include "frontend/import/csv/quantities.h"
#include "runtime/model/enum_table.h"

namespace drsc::import::csv {

using diagnostics::Code;
using diagnostics::inQuotes;

RowReader::RowReader(Workspace& workspace, const Layout& layout, const model::Declarations& fleet,
                     const Options& options)
    : workspace_(workspace), layout_(layout), fleet_(fleet), options_(options) {
  for (const model::TaskTypeId id : fleet.capabilities.ids())
    types_[fleet.capabilities[id].name] = id;
}

void RowReader::reportBadRow(source::Span span, const std::string& why, const std::string& help) {
  if (options_.skipsBadRows) {
    workspace_.report(Code::SkippedRow, span, why + ", so the row is left out").help(help);
  } else {
    workspace_.report(Code::BadRow, span, why)
        .help(help.empty() ? "mend the row, or leave such rows out with --skip-bad-rows" : help);
  }
}

void RowReader::assume(source::Span span, const std::string& what, const std::string& help) {
  if (!assumed_.insert(what).second) return;
  workspace_.report(Code::Assumption, span, what).help(help);
  assumptions.push_back(what);
}

const std::string& RowReader::cell(Role role) const {
  static const std::string kEmpty;
  const auto column = layout_.column(role);
  return column && *column < row_->cells.size() ? row_->cells[*column] : kEmpty;
}

source::Span RowReader::spanOf(Role role) const {
  const auto column = layout_.column(role);
  return column ? spanOfCell(workspace_.sources, *row_, *column) : layout_.header.span;
}

void RowReader::refuse(Role role, const std::string& why, const std::string& help) {
  const std::string_view what = entryFor(kRoleWords, role);
  reportBadRow(spanOf(role),
               cell(role).empty() ? fmt::format("the {} is missing", what)
                                  : fmt::format("the {} {} {}", what, inQuotes(cell(role)), why),
               help);
  throw BadRow();
}

// One flag mends all the rows that have this value, so one error is enough.
void RowReader::refuseValue(Role role, const std::string& help) {
  if (options_.skipsBadRows || cell(role).empty()) refuse(role, "is unknown", help);
  if (unknownValues_.emplace(role, keyOf(cell(role))).second) {
    workspace_
        .report(Code::UnknownValue, spanOf(role),
                fmt::format("the {} {} is unknown, here and in any later row",
                            entryFor(kRoleWords, role), inQuotes(cell(role))))
        .help(help);
  }
  throw BadRow();
}

std::optional<Incident> RowReader::read(const Row& row) {
  row_ = &row;
  try {
    Incident incident = {.date = readWhen(),
                         .dateSpan = spanOf(layout_.column(Role::Date) ? Role::Date : Role::Time)};
    incident.point = {readCoordinate(Role::Latitude), readCoordinate(Role::Longitude)};
    incident.type = readType();
    incident.priority = readPriority(incident.type);
    incident.work = readWork();
    incident.id = diagnostics::printable(cell(Role::Id));
    if (layout_.column(Role::Id) && incident.id.empty()) refuse(Role::Id, "");
    return incident;
  } catch (const BadRow&) {
    return std::nullopt;
  }
}

Date RowReader::readWhen() {
  std::optional<Date> date = Date{{0, 0, 0}};
  if (layout_.column(Role::Date) && !(date = readDate(cell(Role::Date))))
    refuse(Role::Date, "is no date that drsc can read");

  const std::string& time = cell(Role::Time);
  if (!layout_.column(Role::Time) || (time.empty() && date->clock)) {
    if (!date->clock) {
      assume(spanOf(Role::Date), "a date without a time of day stands for its midnight",
             "name a column with --column time=NAME, or draw times with --spread SEED");
      date->clock = {0, kSecondsPerDay - 1};
    }
    return *date;
  }
  // With no date, a plain number counts from the start of the scenario.
  const auto count = layout_.column(Role::Date) ? std::nullopt : readDecimal(time);
  if (count && *count >= 0 && *count <= 1e9 && *count == std::floor(*count)) {
    assume(spanOf(Role::Time),
           fmt::format("with no date, a plain time counts {} from 0", wordFor(fleet_.unit)),
           "write a time of day with a colon");
    const std::int64_t seconds = std::llround(*count) * secondsIn(fleet_.unit);
    return {date->readings, Clock{seconds, seconds}};
  }
  if (!(date->clock = readClock(time))) {
    const auto whole = readDate(time);
    if (!whole || !whole->clock) refuse(Role::Time, "is no time of day that drsc can read");
    date = {layout_.column(Role::Date) ? date->readings : whole->readings, whole->clock};
  }
  if (date->clock->to > date->clock->from && !options_.spreadSeed) {
    assume(spanOf(Role::Time), "a band of times stands for its start",
           "draw a time within it with --spread SEED");
  }
  return *date;
}

double RowReader::readCoordinate(Role role) {
  const bool onPlane = fleet_.space == model::Space::Plane;
  const bool isLatitude = role == Role::Latitude;
  const auto value =
      onPlane ? readDecimal(cell(role)) : readDegrees(cell(role), isLatitude ? "ns" : "ew");
  if (!value) refuse(role, "is not a number");
  if (onPlane && mayGroupThousands(cell(role), layout_.separator))
    refuse(role, "may be in thousands, or have decimals");
  const double limit = onPlane ? static_cast<double>(kNumberLimit) : isLatitude ? 90 : 180;
  if (std::abs(*value) > limit) refuse(role, fmt::format("is outside -{0} to {0}", limit));
  // A ten-millionth of a degree is a centimetre.
  return onPlane ? *value : std::round(*value * 1e7) / 1e7;
}

// The one capability that has the same letters, or else that is one of the words.
std::optional<model::TaskTypeId> RowReader::guessType(const std::string& written) {
  const std::vector<std::string> words = wordsOf(written);
  for (const bool byWord : {false, true}) {
    std::vector<model::TaskTypeId> found;
    for (const auto& [name, id] : types_) {
      const std::string key = keyOf(name);
      if (!key.empty() && (byWord ? llvm::is_contained(words, key) : key == keyOf(written)))
        found.push_back(id);
    }
    if (found.size() != 1) continue;
    if (byWord) {
      assume(spanOf(Role::Type),
             fmt::format("the type {} is taken as {}", inQuotes(written),
                         inQuotes(fleet_.capabilities[found[0]].name)),
             "say otherwise with --map-type");
    }
    return found[0];
  }
  return std::nullopt;
}

model::TaskTypeId RowReader::readType() {
  const std::string& written = cell(Role::Type);
  if (const auto mapped = options_.types.find(keyOf(written)); mapped != options_.types.end()) {
    return types_.at(mapped->second);
  }
  if (const auto same = types_.find(written); same != types_.end()) return same->second;
  if (const auto guess = guessType(written)) return *guess;
  if (!options_.defaultType.empty()) return types_.at(options_.defaultType);
  if (types_.size() == 1) {
    assume(spanOf(Role::Type),
           "every incident is of the fleet's only type, " + inQuotes(types_.begin()->first), "");
    return types_.begin()->second;
  }
  if (!layout_.column(Role::Type)) {
    workspace_
        .report(Code::BadTable, layout_.header.span, "no column of this header looks like the type")
        .help("name it with --column type=NAME, or give --default-type");
    throw diagnostics::Abandoned();
  }
  refuseValue(Role::Type, "give --map-type 'THIS=CAPABILITY', or --default-type CAPABILITY");
}

model::Priority RowReader::readPriority(model::TaskTypeId type) {
  const std::string& written = cell(Role::Priority);
  const auto keys = written.empty() ? std::vector{cell(Role::Type), fleet_.capabilities[type].name}
                                    : std::vector{written};
  for (const std::string& key : keys) {
    if (const auto mapped = options_.priorities.find(keyOf(key));
        mapped != options_.priorities.end())
      return mapped->second;
  }
  if (written.empty() && options_.defaultPriority) return *options_.defaultPriority;
  if (!layout_.column(Role::Priority)) {
    assume(layout_.header.span, "with no priority column, a priority is 1",
           "give --map-priority 'TYPE=N' or --default-priority N");
    return 1;
  }
  const auto value = readDecimal(written);
  if (!value)
    refuseValue(Role::Priority,
                written.empty() ? "give --default-priority N" : "give --map-priority 'THIS=N'");
  if (mayGroupThousands(written, layout_.separator) || *value < 1 || *value > kNumberLimit ||
      *value != std::floor(*value)) {
    refuse(Role::Priority, "is not plainly a whole number from 1 up");
  }
  return std::llround(*value);
}

std::int64_t RowReader::durationUnit() {
  if (options_.durationUnit) return *options_.durationUnit;
  const std::size_t column = *layout_.column(Role::Duration);
  for (const std::string& word : wordsOf(layout_.header.cells[column])) {
    if (const auto unit = readUnit(word)) return *unit;
  }
  assume(spanOfCell(workspace_.sources, layout_.header, column),
         fmt::format("the durations have no unit, and are taken as {}", wordFor(fleet_.unit)),
         "say otherwise with --duration-unit");
  return secondsIn(fleet_.unit);
}

std::optional<Duration> RowReader::readWork() {
  const std::string& written = cell(Role::Duration);
  if (written.empty()) {
    if (options_.defaultDuration) return options_.defaultDuration;
    if (layout_.column(Role::Duration)) refuse(Role::Duration, "", "give --default-duration");
    assume(layout_.header.span, "with no duration column, the work is the capability's",
           "give --default-duration");
    return std::nullopt;
  }
  if (mayGroupThousands(written, layout_.separator))
    refuse(Role::Duration, "may be in thousands, or have decimals");
  const auto plain = readDecimal(written);
  const auto seconds =
      plain ? *plain * static_cast<double>(durationUnit()) : readSpelledDuration(written);
  if (!seconds || *seconds < 0 || *seconds > 1e11)
    refuse(Role::Duration, "is not a length of time");
  return std::max<Duration>(std::llround(*seconds / static_cast<double>(secondsIn(fleet_.unit))),
                            options_.leastDuration);
}

}  // namespace drsc::import::csv
