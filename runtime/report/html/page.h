#pragma once

#include "runtime/report/html/chronicle.h"
#include "runtime/report/result.h"

namespace drsc::report {

// One page that needs nothing else, and replays the run.
void writeHtml(const History& history, const Chronicle& chronicle, const RunLabel& label,
               llvm::raw_ostream& out);

}  // namespace drsc::report
