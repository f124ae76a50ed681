#pragma once

#include <vector>

#include "runtime/model/declarations.h"

// The coastline that is built into the program, for the map.
namespace drsc::report {

inline constexpr double kPackedStepsPerDegree = 500;

using Ring = std::vector<model::Point>;

// Natural Earth's land within a box, as rings to fill by the non-zero rule. The box's longitudes
// may pass 180, and the rings' then do too. Corners nearer than `detail` degrees are merged.
std::vector<Ring> landWithin(model::Point low, model::Point high, double detail);

}  // namespace drsc::report
