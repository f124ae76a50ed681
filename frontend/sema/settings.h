#pragma once

#include <span>

#include "frontend/sema/context.h"

// The declarations that hold for a whole scenario, such as `unit`, `space` and `epoch`.
namespace drsc::sema {

// Reads the settings among the declarations. No time can be read before them, as one is the unit.
void applySettings(Context& context, std::span<const ast::Statement> declarations);

}  // namespace drsc::sema
