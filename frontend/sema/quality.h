#pragma once

#include "frontend/sema/context.h"
#include "runtime/model/durations.h"

// The checker's rules for anytime tasks and `objective quality`.
namespace drsc::sema {

// Gives an anytime task its effort, if it has nothing that such a task cannot have.
void lowerEffort(Context& context, const ast::Task& written, const ast::Attribute& attribute,
                 model::Task& task);

// Refuses a problem whose quality could pass what an objective can hold.
void checkQualityFits(Context& context, const model::Durations& durations);

}  // namespace drsc::sema
