#pragma once

#include "frontend/sema/siblings.h"

// Checks what is nested in a fleet's missions, and lowers it to the model.
namespace drsc::sema {

// Checks a mission and all that is nested in it, and adds it to the problem.
model::MissionId lowerMission(Context& context, const ast::Mission& mission,
                              std::optional<Time> created);

// Checks a task and all that is nested in it, and adds it to the problem and to `siblings`.
void lowerTask(Context& context, const ast::Statement& statement, std::optional<std::int64_t> time,
               Siblings& siblings);

// Rule 6, but for cycles. Call once all of the body's tasks are in `siblings`.
void lowerPrecedences(Context& context, const ast::Bodies& bodies, Siblings& siblings);

}  // namespace drsc::sema
