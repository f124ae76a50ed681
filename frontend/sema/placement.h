#pragma once

#include "frontend/sema/context.h"

// Which statement may stand where, in each kind of problem.
namespace drsc::sema {

// "a project"
std::string_view nounFor(ast::Kind kind);

// The only kind of problem that has such a statement, if there is only one.
std::optional<ast::Kind> kindImpliedBy(const ast::Statement& statement);

// Whether it may follow the header in that kind of problem.
bool standsAtTopLevel(const ast::Statement& statement, ast::Kind kind);

// Whether it has no place at all in that kind of problem.
bool isForeign(const ast::Statement& statement, ast::Kind kind);

// Says where the statement belongs, as it is not there. `here` is, say, "in a task's body".
void reportMisplaced(Context& context, const ast::Statement& statement, std::string_view here);

// For statements that are not events.
void rejectTime(Context& context, const ast::Statement& statement);

}  // namespace drsc::sema
