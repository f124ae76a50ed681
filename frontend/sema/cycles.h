#pragma once

#include "frontend/sema/context.h"
#include "runtime/model/durations.h"

// Judges a fleet's precedences as a whole, once every task is known.
namespace drsc::sema {

// Rule 6: precedences that no durations and start times can meet.
void checkCycles(Context& context, const model::Durations& durations);

void warnOfPrecedencesRuledOutByWindows(Context& context, const model::Durations& durations);

}  // namespace drsc::sema
