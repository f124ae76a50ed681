#pragma once

#include <ParserRuleContext.h>
#include <misc/IntervalSet.h>

#include "frontend/diagnostics/workspace.h"
#include "frontend/syntax/ast.h"
#include "frontend/syntax/lexemes.h"
#include "frontend/syntax/token_window.h"

// Reading, and complaining of, the tokens that all our grammars share.
namespace drsc::syntax {

// From a rule that holds a number and perhaps '%', or else a form of `inf`. If it is a parameter,
// the workspace learns of its use in `statement`.
ast::Number readNumber(Workspace& workspace, const TokenWindow& tokens,
                       const antlr4::ParserRuleContext& rule, source::Span statement);

Lexeme lexemeOf(const antlr4::Lexer& lexer, const Scanned& token);

// The indices of a grammar's rules.
struct Rules {
  std::size_t statement;
  std::size_t name;
};

// Appends the tokens of a tree without errors, whose statement is `depth` levels in.
void listLexemes(const antlr4::Lexer& lexer, antlr4::ParserRuleContext& tree, Rules rules,
                 std::uint8_t depth, std::vector<Lexeme>& lexemes);

std::string describeNext(TokenWindow& tokens);
std::string describeExpected(const TokenWindow& tokens, const antlr4::misc::IntervalSet& expected);

// Returns whether the next token is no token of the language at all, and says so.
bool complainOfToken(Workspace& workspace, TokenWindow& tokens);

// "expected ..., found ...", at the next token, or at the end of the line if that is too early.
diagnostics::Diagnostic& complainOfMismatch(Workspace& workspace, TokenWindow& tokens,
                                            const std::string& expected,
                                            const std::string& help = {});

}  // namespace drsc::syntax
