#pragma once

#include <llvm/ADT/STLExtras.h>

#include "frontend/sema/context.h"

// `count` and `repeat`, which make many of one statement, and `--without`, which makes fewer.
namespace drsc::sema {

// In a whole scenario.
inline constexpr std::int64_t kMostCountedResources = 100'000;
inline constexpr std::int64_t kMostRepeatedEvents = 1'000'000;

// Nothing if the statement has no `count`. A faulty one is 0.
std::optional<std::int64_t> countOf(Context& context, const ast::Resource& written);

// Adds the resource to the problem under its name, or `count` times under numbered ones.
void addResources(Context& context, const ast::Resource& written, std::optional<std::int64_t> count,
                  model::Resource resource);

// Gives `add` each event of each copy, with that copy entered in the context.
void expandRepeat(Context& context, const ast::Statement& statement,
                  llvm::function_ref<void(const ast::Statement&)> add);

// Takes out of a problem without errors the resources that the variant does without, and the events
// on them. The context's ids of resources no longer hold after it.
void leaveOutResources(Context& context);

}  // namespace drsc::sema
