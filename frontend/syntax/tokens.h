#pragma once

#include <ParserRuleContext.h>
#include <misc/IntervalSet.h>

#include "frontend/diagnostics/workspace.h"
#include "frontend/syntax/ast.h"
#include "frontend/syntax/token_window.h"

// Reading, and complaining of, the tokens that all our grammars share.
namespace drsc::syntax {

// From a rule that holds a number and perhaps '%', or else a form of `inf`.
ast::Number readNumber(const TokenWindow& tokens, const antlr4::ParserRuleContext& rule);

std::string describeNext(TokenWindow& tokens);
std::string describeExpected(const TokenWindow& tokens, const antlr4::misc::IntervalSet& expected);

// Returns whether the next token is no token of the language at all, and says so.
bool complainOfToken(Workspace& workspace, TokenWindow& tokens);

// "expected ..., found ...", at the next token, or at the end of the line if that is too early.
diagnostics::Diagnostic& complainOfMismatch(Workspace& workspace, TokenWindow& tokens,
                                            const std::string& expected);

}  // namespace drsc::syntax
