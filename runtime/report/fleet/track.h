#pragma once

#include <vector>

#include "runtime/model/geography.h"
#include "runtime/report/fleet/history.h"

// The paths that the map and the KML draw.
namespace drsc::report {

struct Fix {
  double time = 0;
  model::Point point;
};

// Where a resource was until the horizon's end or its removal. Between fixes it moves evenly.
std::vector<Fix> trackOf(const History& history, const model::Geography& geography,
                         model::ResourceId resource);

}  // namespace drsc::report
