#pragma once

#include <span>

#include "frontend/sema/context.h"

// Checks what stands before a fleet's header: capabilities, places, resources and travel times.
namespace drsc::sema {

// Checks declarations, which may refer to each other in any order, and adds them to the problem.
void declareAll(Context& context, std::span<const ast::Statement> statements);

// Adds one to the problem, or as many as its `count` says.
void declareResources(Context& context, const ast::Resource& written, bool isInitial);

std::optional<model::Point> lowerPoint(Context& context, const ast::Pair& pair);

// `capability`, if known, is the one that the work belongs to.
model::Work lowerWork(Context& context, const ast::Work& written,
                      const model::Capability* capability);

}  // namespace drsc::sema
