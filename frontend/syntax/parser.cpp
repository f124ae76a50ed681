#include "frontend/syntax/parser.h"

#include "frontend/syntax/ast_builder.h"
#include "frontend/syntax/scanner.h"

namespace drsc::syntax {

void parse(Workspace& workspace, source::FileId file, LostNames& lostNames,
           const std::function<void(ast::Statement&&)>& onStatement, std::vector<Lexeme>* lexemes) {
  TextStream text(workspace.sources.text(file));
  Scanner lexer(text);
  TokenWindow tokens(lexer, workspace.sources, file, [&lexer] { return lexer.scan(); });
  grammar::DrsParser parser(&tokens);
  const auto recovery = std::make_shared<Recovery>(workspace, file, tokens, lostNames);
  parser.setErrorHandler(recovery);
  AstBuilder builder(workspace, tokens, *recovery);

  // This loop is the grammar's rule `file`, unrolled so that each statement can be let go.
  const grammar::DrsParser::StatementContext* none = nullptr;
  if (recovery->skipToTopLevelStatement(none)) onStatement({.node = ast::Broken{true}});
  while (tokens.LA(1) != antlr4::Token::EOF) {
    tokens.slide();
    recovery->forgetDamage();
    grammar::DrsParser::StatementContext* tree = parser.statement();
    const bool skipped = recovery->skipToTopLevelStatement(tree);
    onStatement(builder.build(*tree));
    if (skipped) onStatement({.node = ast::Broken{true}});
    if (lexemes != nullptr && !workspace.hasErrors()) {
      using grammar::DrsParser;
      listLexemes(lexer, *tree, {DrsParser::RuleStatement, DrsParser::RuleName}, 0, *lexemes);
    }
    parser.releaseTree();
  }
}

}  // namespace drsc::syntax
