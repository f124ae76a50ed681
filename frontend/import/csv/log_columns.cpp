#include "frontend/import/csv/log_columns.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "frontend/import/csv/positions.h"
#include "frontend/import/csv/quantities.h"

namespace drsc::import::csv {
namespace {

std::string aboutCalls(std::string_view more) {
  return fmt::format("{} {}", vocabulary::kCall, more);
}

void chooseType(Columns& columns, const model::Declarations& fleet, const Options& options) {
  const Sheet& sheet = columns.sheet;
  std::set<std::string> capabilities;
  for (const model::Capability& capability : fleet.capabilities)
    capabilities.insert(keyOf(capability.name));
  const auto isMapped = [&](const std::string& cell) {
    return options.types.contains(keyOf(cell)) ||
           (!readDecimal(cell) &&
            (options.priorities.contains(keyOf(cell)) || options.dues.contains(keyOf(cell))));
  };
  const auto isKnown = [&](const std::string& cell) {
    const auto isCapability = [&](const std::string& word) { return capabilities.contains(word); };
    return options.types.contains(keyOf(cell)) || isCapability(keyOf(cell)) ||
           llvm::any_of(wordsOf(cell), isCapability);
  };
  const bool isNeeded = options.defaultType.empty() && fleet.capabilities.size() > 1;
  const bool hasMaps = !options.types.empty();
  const std::string besides = aboutCalls("description desc text name code initial final");
  const auto byHeading = [&](std::size_t column, const Heading& heading) {
    if (!heading.has(vocabulary::kType)) {
      const bool mayServe = (isNeeded || hasMaps) && !heading.has(vocabulary::kPriority);
      return mayServe && sheet.share(column, isKnown) >= (isNeeded ? 0.5 : 0.1) ? 1 : 0;
    }
    const int hits = sheet.share(column, isMapped) > 0  ? 6
                     : sheet.share(column, isKnown) > 0 ? 2
                                                        : 0;
    if (heading.is(vocabulary::kType)) return 20 + hits;
    if (heading.isOnly(vocabulary::kType, besides)) return 5 + hits;
    return hits > 0 || hasMaps ? 2 + hits : 0;
  };
  // Where each call must name a capability, a column that names none is the last resort.
  const auto merit = [&](std::size_t column, const Heading& heading) {
    const int own = byHeading(column, heading);
    return own > 0 && isNeeded && sheet.share(column, isKnown) > 0 ? own + 30 : own;
  };
  // Where every call gets the same capability, there is nothing to ask.
  const bool matters = isNeeded || hasMaps || fleet.capabilities.size() > 1;
  if (columns.choose(Role::Type, merit, matters ? Columns::Tie::Ask : Columns::Tie::Leave)) return;
  if (isNeeded) {
    sheet.fail(sheet.header.span, "no column looks like the type",
               "name it with --column type=NAME, or give --default-type CAPABILITY");
  }
}

void choosePriority(Columns& columns, const Options& options) {
  const auto isPriority = [&](const std::string& cell) {
    return readDecimal(cell) || options.priorities.contains(keyOf(cell));
  };
  const std::string besides = aboutCalls("level code initial original final");
  columns.choose(Role::Priority, [&](std::size_t column, const Heading& heading) {
    if (heading.is(vocabulary::kPriority)) return 3;
    if (heading.isOnly(vocabulary::kPriority, besides)) return 2;
    return heading.has(vocabulary::kPriority) && columns.sheet.mostly(column, isPriority) ? 1 : 0;
  });
  columns.remark(Role::Priority, "a larger number matters more");
}

bool holdsLengths(const Sheet& sheet, std::size_t column) {
  return sheet.mostly(column, [](const std::string& cell) {
    return readDecimal(cell) || readSpelledDuration(cell);
  });
}

void chooseDuration(Columns& columns, const Options& options) {
  const Sheet& sheet = columns.sheet;
  const bool hasDestination = columns[Role::Destination] || columns[Role::DestinationLatitude];
  const auto asDuration = [&](std::size_t column, const Heading& heading) {
    constexpr std::string_view kOfLengths =
        "time s sec secs seconds min mins minutes h hr hrs hours days hh mm ss est estimated";
    if (heading.is(vocabulary::kDuration)) return 4;
    if (heading.has("respon travel wait waiting turnout dispatch delay queue process handl") ||
        (hasDestination && heading.has("trip ride")))
      return 0;
    const int name = heading.is("work")                                  ? 4
                     : heading.isOnly("duration dauer work", kOfLengths) ? 3
                     : heading.has(vocabulary::kDuration)                ? 2
                                                                         : 0;
    return name > 0 && holdsLengths(sheet, column) ? name : 0;
  };
  const auto asEnd = [&](std::size_t column, const Heading&) {
    return meritAsLaterTime(columns, column, Stage::End);
  };
  if (columns[Role::End]) {
    columns.offer(Role::Duration, asDuration);
  } else if (columns.choose(Role::Duration, asDuration)) {
    return;
  }
  // From the call to the end is more than the work, so that is left for the user to ask for.
  if (columns[Role::Arrival] && !options.defaultDuration && !hasDestination)
    columns.choose(Role::End, asEnd, Columns::Tie::Leave);
  if (!hasDestination) columns.offer(Role::End, asEnd);
  columns.remark(Role::End, columns[Role::Arrival] || columns[Role::Response]
                                ? "the work lasts from the arrival until then"
                                : "the work lasts from the call until then");
}

// The id of a vehicle or a base repeats too, but mostly in other places.
bool repeatsInPlace(const Columns& columns, std::size_t column) {
  const std::size_t place = *columns[columns[Role::Position] ? Role::Position : Role::Latitude];
  std::map<std::string, std::string> places;
  int balance = 0;
  for (const Row& row : columns.sheet.sample) {
    if (isMissing(cellOf(row, column)) || isMissing(cellOf(row, place))) continue;
    const auto [last, isNew] = places.try_emplace(cellOf(row, column), cellOf(row, place));
    if (!isNew) balance += last->second == cellOf(row, place) ? 1 : -1;
    last->second = cellOf(row, place);
  }
  return balance >= 0;
}

void chooseId(Columns& columns) {
  const std::string besides = aboutCalls("master ems fire");
  const auto rank = [&](std::size_t, const Heading& heading) {
    if (heading.is("id")) return 1;
    return heading.has(vocabulary::kCall) &&
                   heading.isOnly("id number num no nr ref reference key", besides)
               ? 2
               : 0;
  };
  const auto merit = [&](std::size_t column, const Heading& heading) {
    const int name = rank(column, heading);
    return name > 1 || (name == 1 && repeatsInPlace(columns, column)) ? name : 0;
  };
  if (!columns.choose(Role::Id, merit, Columns::Tie::First)) columns.offer(Role::Id, rank);
  columns.remark(Role::Id, "rows that share it are one call");
}

}  // namespace

void chooseLogColumns(Columns& columns, Findings& findings, const model::Declarations& fleet,
                      const Options& options) {
  const Sheet& sheet = columns.sheet;
  choosePosition(columns, fleet.space);
  chooseCallTime(columns, findings);
  std::set<std::string> places;
  for (const model::Place& place : fleet.places) places.insert(keyOf(place.name));
  chooseDestination(columns, fleet.space,
                    [&](const std::string& cell) { return places.contains(keyOf(cell)); });
  choosePriority(columns, options);
  chooseType(columns, fleet, options);

  const auto asArrival = [&](std::size_t column, const Heading&) {
    return meritAsLaterTime(columns, column, Stage::Arrival);
  };
  if (!columns[Role::Response] && !columns.choose(Role::Arrival, asArrival, Columns::Tie::Leave)) {
    columns.offer(Role::Response, [&](std::size_t column, const Heading& heading) {
      return heading.has("respon attendance") && heading.has("time seconds minutes secs mins") &&
                     holdsLengths(sheet, column)
                 ? 1
                 : 0;
    });
  }
  chooseDuration(columns, options);
  chooseId(columns);
}

}  // namespace drsc::import::csv
