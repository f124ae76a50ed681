#pragma once

#include "runtime/report/result.h"

// A fleet's run for Google Earth.
namespace drsc::report {

// The animation of Haas & Havens, for a run on earth. Time 0 is `epoch` seconds after 1970.
// False, with nothing written, if a time has no four-digit year.
bool writeKml(const History& history, const RunLabel& label, std::int64_t epoch,
              llvm::raw_ostream& out);

}  // namespace drsc::report
