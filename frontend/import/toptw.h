#pragma once

#include <optional>

#include "frontend/diagnostics/workspace.h"
#include "frontend/import/imported.h"

// Imports the benchmark files of team orienteering, as static fleet problems.
namespace drsc::import {

struct ToptwOptions {
  std::size_t vehicles = 1;
  // To which distances are rounded down. By default 1 if all coordinates are whole, as in Solomon's
  // instances, and otherwise 2, as in Cordeau's.
  std::optional<int> decimals;
};

// Team orienteering with time windows. Nothing if there are errors, which the workspace then has.
std::optional<Imported> readToptw(Workspace& workspace, source::FileId file,
                                  const ToptwOptions& options);

}  // namespace drsc::import
