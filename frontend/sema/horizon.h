#pragma once

#include "frontend/sema/context.h"

// The horizon, and the times of the top-level events within it.
namespace drsc::sema {

void setHorizon(Context& context, const ast::Header& header);

// When a top-level event fires. Nothing, after an error, if that is not within the horizon.
std::optional<Time> timeOf(Context& context, const ast::Statement& statement);

}  // namespace drsc::sema
