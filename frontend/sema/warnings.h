#pragma once

#include "frontend/sema/context.h"
#include "runtime/model/durations.h"

// Finds what is valid in a fleet, but probably not meant.
namespace drsc::sema {

// These are for a problem without errors. Declarations outside `file` are not called unused.
void warnOfTasks(Context& context, const model::Durations& durations);
void warnOfUnusedNames(Context& context, source::FileId file);
// Outside `file` only if the type looks misspelt, as a shared fleet may have more than is needed.
void warnOfUselessResources(Context& context, std::optional<source::FileId> file);

}  // namespace drsc::sema
