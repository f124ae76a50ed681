#pragma once

#include <Parser.h>

#include "frontend/diagnostics/workspace.h"
#include "frontend/syntax/keywords.h"
#include "frontend/syntax/token_window.h"

// The wording of syntax errors. Each is about the next token.
namespace drsc::syntax {

// The token cannot go on with the statement that `opener`, if known, began.
void complainInStatement(Workspace& workspace, TokenWindow& tokens, antlr4::Parser& parser,
                         const Opener* opener);

// The token cannot open a statement. It may have been meant to go on with `previous`.
void complainBetweenStatements(Workspace& workspace, TokenWindow& tokens, const Opener* previous);

// A task has one word, `only`, in place of its type and its name.
void complainOfNamelessTask(Workspace& workspace, TokenWindow& tokens, const antlr4::Token& only);

// The token shows that a brace before it was never closed.
void complainOfUnclosedBrace(Workspace& workspace, TokenWindow& tokens);

}  // namespace drsc::syntax
