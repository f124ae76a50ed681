#pragma once

#include "frontend/sema/context.h"
#include "frontend/sema/durations.h"

namespace drsc::sema {

// For a problem without errors. Declarations outside `file` are not called unused.
void warn(Context& context, const Durations& durations, source::FileId file);

}  // namespace drsc::sema
