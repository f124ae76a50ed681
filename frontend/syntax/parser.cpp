#include "frontend/syntax/parser.h"

#include "DrsLexer.h"
#include "frontend/syntax/ast_builder.h"
#include "frontend/syntax/text_stream.h"

namespace drsc::syntax {
namespace {

class StatementParser final : public grammar::DrsParser {
 public:
  using DrsParser::DrsParser;

  void releaseTree() { _tracker.reset(); }
};

}  // namespace

void parse(Workspace& workspace, source::FileId file, LostNames& lostNames,
           const std::function<void(ast::Statement&&)>& onStatement) {
  TextStream text(workspace.sources.text(file));
  grammar::DrsLexer lexer(&text);
  TokenWindow tokens(lexer, workspace.sources, file);
  StatementParser parser(&tokens);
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
    const bool isOtherKind = tree->simple() != nullptr && tree->simple()->otherKind() != nullptr;
    const bool skipped = !isOtherKind && recovery->skipToTopLevelStatement(tree);
    onStatement(builder.build(*tree));
    if (skipped) onStatement({.node = ast::Broken{true}});
    parser.releaseTree();
  }
}

}  // namespace drsc::syntax
