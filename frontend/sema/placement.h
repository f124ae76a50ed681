#pragma once

#include "frontend/sema/context.h"

namespace drsc::sema {

// Says where the statement belongs, as it is not there. `here` is, say, "in a task's body".
void reportMisplaced(Context& context, const ast::Statement& statement, std::string_view here);

// For statements that are not events.
void rejectTime(Context& context, const ast::Statement& statement);

}  // namespace drsc::sema
