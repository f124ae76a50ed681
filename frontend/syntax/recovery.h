#pragma once

#include <ANTLRErrorStrategy.h>

#include <optional>
#include <unordered_set>

#include "DrsParser.h"
#include "frontend/syntax/keywords.h"
#include "frontend/syntax/parser.h"
#include "frontend/syntax/token_window.h"

// What the parser does after a syntax error.
namespace drsc::syntax {

// Reports each syntax error once, and takes the parser on to the next statement of the same body.
class Recovery final : public antlr4::ANTLRErrorStrategy {
 public:
  using Statement = grammar::DrsParser::StatementContext;

  Recovery(Workspace& workspace, source::FileId file, TokenWindow& tokens, LostNames& lostNames)
      : workspace_(workspace), file_(file), tokens_(tokens), lostNames_(lostNames) {}

  // Returns whether there was anything to skip.
  bool skipToTopLevelStatement(const Statement* previous);

  // A damaged statement cannot be trusted. A damaged body has lost some statement.
  bool isDamaged(const antlr4::tree::ParseTree* tree) const {
    return !damaged_.empty() && damaged_.contains(tree);
  }
  void forgetDamage();
  void loseName(const antlr4::Token& token);

  void sync(antlr4::Parser* parser) override;
  antlr4::Token* recoverInline(antlr4::Parser* parser) override;
  void reportError(antlr4::Parser* parser, const antlr4::RecognitionException& error) override;
  void recover(antlr4::Parser* parser, std::exception_ptr error) override;
  void reset(antlr4::Parser* /*parser*/) override {}
  bool inErrorRecoveryMode(antlr4::Parser* /*parser*/) override { return false; }
  void reportMatch(antlr4::Parser* /*parser*/) override {}

 private:
  enum class StopAt : std::uint8_t { Statement, StatementOrClose, StatementOrBrace };

  ssize_t distanceToKeyword();
  const Opener* openerAhead();
  bool opensStatement() {
    return tokens_.LA(1) == grammar::DrsParser::NUMBER || openerAhead() != nullptr;
  }
  bool isSafeRestart();
  bool isMisspeltOpener();
  bool tookAttributeForName(antlr4::Parser& parser);
  void skip(StopAt stop);
  void skipToken();
  void skipJunk(const Statement* previous, StopAt stop);
  void closeIfUnclosed(antlr4::ParserRuleContext* body);
  void checkDepth(antlr4::ParserRuleContext* body);
  std::ptrdiff_t& braceSurplus();

  Workspace& workspace_;
  source::FileId file_;
  TokenWindow& tokens_;
  LostNames& lostNames_;
  std::unordered_set<const antlr4::tree::ParseTree*> damaged_;
  std::size_t skipped_ = 0;
  bool hasBodies_ = true;                       // as only a fleet problem has
  std::optional<std::ptrdiff_t> braceSurplus_;  // '}' less '{' in the file, not yet accounted for
  const antlr4::Token* quietAt_ = nullptr;      // an error at this token would be a cascade
};

}  // namespace drsc::syntax
