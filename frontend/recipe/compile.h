#pragma once

#include <optional>

#include "frontend/diagnostics/workspace.h"
#include "stdlib/generators/recipe.h"

// From a recipe's text to what the generator of missions takes.
namespace drsc::recipe {

// Checks a recipe against a fleet, so that every seed gives a valid scenario. Without a fleet,
// checks what the recipe says by itself, and the result is not for use. Nothing if there are
// errors.
std::optional<generators::Recipe> compile(Workspace& workspace, source::FileId file,
                                          const model::FleetProblem* fleet);

}  // namespace drsc::recipe
