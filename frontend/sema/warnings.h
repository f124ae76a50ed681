#pragma once

#include "frontend/sema/context.h"
#include "runtime/model/durations.h"

// Finds what is valid in a fleet, but probably not meant.
namespace drsc::sema {

// These are for a problem without errors. Declarations outside `file` are not called unused.
void warnOfTasks(Context& context, const model::Durations& durations);
void warnOfUnusedNames(Context& context, source::FileId file);

}  // namespace drsc::sema
