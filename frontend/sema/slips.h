#pragma once

#include <span>

#include "frontend/sema/context.h"

// Warnings for what is valid, but looks like a common slip.
namespace drsc::sema {

void warnIfWindowLooksAbsolute(Context& context, const ast::Pair& written, model::TaskId task,
                               Time created);

// For a window that ends at a clock time.
void warnIfWindowHasClosed(Context& context, const ast::Pair& written, Window window, Time created);

void warnIfChangeLacksPercent(Context& context, const ast::Number& written, Fraction change);

void warnIfLocationLooksWrong(Context& context, const ast::Pair& written, model::Point point,
                              std::span<const model::Location> bases);

}  // namespace drsc::sema
