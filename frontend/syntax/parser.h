#pragma once

#include <functional>
#include <string>
#include <unordered_set>

#include "frontend/diagnostics/workspace.h"
#include "frontend/syntax/ast.h"
#include "frontend/syntax/lexemes.h"

// The parser's entry for scenarios. It hides ANTLR from its callers.
namespace drsc::syntax {

// Names that stood in text with a syntax error. They may have been declared there, so to call them
// undefined would be a cascade.
using LostNames = std::unordered_set<std::string>;

// Parses a file one top-level statement at a time, and reports its syntax errors. `lexemes`,
// if given, gets the tokens.
void parse(Workspace& workspace, source::FileId file, LostNames& lostNames,
           const std::function<void(ast::Statement&&)>& onStatement,
           std::vector<Lexeme>* lexemes = nullptr);

}  // namespace drsc::syntax
