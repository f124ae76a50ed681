#pragma once

#include <map>

#include "frontend/import/csv/columns.h"
#include "frontend/import/csv/dates.h"
#include "frontend/import/imported.h"

// The entry of `drsc import csv`: from a table of incidents to a fleet problem.
namespace drsc::import::csv {

// Times are in the fleet's unit. The keys of the maps have been through keyOf().
struct Options {
  ByRole<std::string> columnNames;
  std::map<std::string, std::string> types;           // from the table's to the fleet's
  std::map<std::string, model::Priority> priorities;  // by the priority cell, or else by type
  std::string defaultType;
  std::optional<model::Priority> defaultPriority;
  std::optional<Duration> defaultDuration;
  Duration leastDuration = 0;
  std::optional<std::int64_t> durationUnit;  // in seconds
  std::optional<Duration> startWithin;
  std::optional<DateOrder> dateOrder;
  std::optional<std::uint64_t> spreadSeed;  // draw a time within each band, not its start
  bool skipsBadRows = false;
};

// Turns a log of incidents into missions for `fleet`. The types that `options` names must be its
// capabilities. Nothing if there are errors, which the workspace then has.
std::optional<Imported> readIncidents(Workspace& workspace, source::FileId file,
                                      model::FleetProblem fleet, const Options& options);

}  // namespace drsc::import::csv
