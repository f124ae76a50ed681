#pragma once

#include "frontend/sema/context.h"
#include "frontend/sema/durations.h"

namespace drsc::sema {

// Rule 6: precedences that no durations and start times can meet.
void checkCycles(Context& context, const Durations& durations);

void warnOfPrecedencesRuledOutByWindows(Context& context, const Durations& durations);

}  // namespace drsc::sema
