#pragma once

#include "frontend/sema/context.h"
#include "runtime/model/durations.h"

namespace drsc::sema {

// For a problem without errors. Declarations outside `file` are not called unused.
void warn(Context& context, const model::Durations& durations, source::FileId file);

}  // namespace drsc::sema
