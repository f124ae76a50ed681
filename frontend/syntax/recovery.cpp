#include "frontend/syntax/recovery.h"

#include "frontend/diagnostics/spelling.h"
#include "frontend/syntax/complaints.h"
#include "frontend/syntax/names.h"
#include "frontend/syntax/scanner.h"

namespace drsc::syntax {
namespace {

using diagnostics::Code;
using P = grammar::DrsParser;

constexpr std::size_t kEnd = antlr4::Token::EOF;
constexpr std::size_t kDeepestNesting = 200;

antlr4::ParserRuleContext* parentOf(antlr4::ParserRuleContext* context) {
  return static_cast<antlr4::ParserRuleContext*>(context->parent);
}

Recovery::Statement* statementAround(antlr4::ParserRuleContext* context) {
  while (context->getRuleIndex() != P::RuleStatement) context = parentOf(context);
  return static_cast<Recovery::Statement*>(context);
}

const Opener* openerOf(const Recovery::Statement* statement) {
  if (statement == nullptr || statement->children.empty()) return nullptr;
  const auto* last = static_cast<const antlr4::ParserRuleContext*>(statement->children.back());
  return findOpener(last->start->getType());
}

}  // namespace

void Recovery::forgetDamage() {
  if (!damaged_.empty()) damaged_ = {};
  quietAt_ = nullptr;
}

void Recovery::loseName(const antlr4::Token& token) {
  const bool isQuoted = token.getType() == P::STRING;
  lostNames_.insert(readName(tokens_.textOf(token), isQuoted).text);
}

// Counted only once a brace is in doubt, as it takes a second pass over the file.
std::ptrdiff_t& Recovery::braceSurplus() {
  if (!braceSurplus_) {
    TextStream text(workspace_.sources.text(file_));
    Scanner lexer(text);
    braceSurplus_ = 0;
    for (std::size_t type = 0; type != kEnd;) {
      type = lexer.scan().type;
      *braceSurplus_ += (type == P::CLOSE_BRACE ? 1 : 0) - (type == P::OPEN_BRACE ? 1 : 0);
    }
  }
  return *braceSurplus_;
}

ssize_t Recovery::distanceToKeyword() {
  if (tokens_.LA(1) != P::NUMBER) return 1;
  return tokens_.LA(2) == P::PERCENT ? 3 : 2;
}

const Opener* Recovery::openerAhead() { return findOpener(tokens_.LA(distanceToKeyword())); }

// Most keywords can be names too, so in the middle of a line only a reserved one is trusted.
bool Recovery::isSafeRestart() {
  const Opener* opener = openerAhead();
  if (opener == nullptr) return false;
  if (tokens_.opensLine(1)) return true;
  return opener->isReserved && opener->home == Opener::Home::Body && tokens_.LA(1) != P::NUMBER;
}

// A line that opens with a misspelt keyword is a mistake of its own.
bool Recovery::isMisspeltOpener() {
  if (!tokens_.opensLine(1)) return false;
  const antlr4::Token& word = *tokens_.LT(distanceToKeyword());
  if (word.getType() != P::NAME) return false;
  diagnostics::Speller speller(tokens_.textOf(word));
  for (const Opener& opener : allOpeners()) speller.offer(opener.word());
  return !speller.best().empty();
}

void Recovery::skipToken() {
  // Skipped tokens stay in memory, and a large file of another kind is nothing but.
  constexpr std::size_t kMostSkipped = 1'000'000;
  if (++skipped_ > kMostSkipped) {
    workspace_.report(Code::TooManyErrors, tokens_.spanOf(*tokens_.LT(1)),
                      "stopping after a million words that belong to no statement");
    throw diagnostics::Abandoned();
  }
  loseName(*tokens_.LT(1));
  tokens_.consume();
}

void Recovery::skip(StopAt stop) {
  for (std::size_t depth = 0; tokens_.LA(1) != kEnd; skipToken()) {
    const std::size_t type = tokens_.LA(1);
    if (type == P::OPEN_BRACE) {
      if (stop == StopAt::StatementOrBrace) return;
      ++depth;
    } else if (type == P::CLOSE_BRACE) {
      if (depth > 0) {
        --depth;
      } else if (stop != StopAt::Statement) {
        return;
      } else {
        --braceSurplus();
      }
    } else if (depth == 0 && isMisspeltOpener()) {
      return;
    } else if (isSafeRestart()) {
      // What belongs in a body is no place to restart at the top level.
      const bool isTopLevel = !hasBodies_ || openerAhead()->home == Opener::Home::TopLevel;
      if (depth == 0 && (isTopLevel || stop != StopAt::Statement)) return;
      if (depth > 0 && isTopLevel && braceSurplus() < 0) {
        braceSurplus() += static_cast<std::ptrdiff_t>(depth);
        return;
      }
    }
  }
}

void Recovery::skipJunk(const Statement* previous, StopAt stop) {
  complainBetweenStatements(workspace_, tokens_, openerOf(previous));
  const bool endsWithBody = tokens_.LA(-1) == P::CLOSE_BRACE;
  if (previous != nullptr && !tokens_.opensLine(1) && !endsWithBody) damaged_.insert(previous);
  if (tokens_.LA(1) != P::OPEN_BRACE) skipToken();
  skip(stop);
}

bool Recovery::skipToTopLevelStatement(const Statement* previous) {
  const Opener* opener = openerAhead();
  bool skipped = false;
  const bool closedEarly = opener != nullptr && opener->home == Opener::Home::Body &&
                           tokens_.LA(-1) == P::CLOSE_BRACE && braceSurplus() > 0;
  if (closedEarly || tokens_.LA(1) == P::CLOSE_BRACE) {
    workspace_
        .report(Code::ExtraBrace, tokens_.spanOf(*tokens_.LT(closedEarly ? -1 : 1)),
                closedEarly ? "this '}' ends the mission, but more of its body follows"
                            : "this '}' has no '{' to close")
        .help("remove it, or add the '{' that is missing before it");
    damaged_.insert(previous);
    skip(StopAt::Statement);
    skipped = true;
  }
  for (; tokens_.LA(1) != kEnd && !opensStatement(); skipped = true) {
    skipJunk(previous, StopAt::Statement);
  }
  const std::size_t next = tokens_.LA(1);
  if (next == P::PROJECT || next == P::INVESTMENT || next == P::ACTIVITY) hasBodies_ = false;
  if (next == P::PROBLEM) hasBodies_ = true;
  return skipped;
}

void Recovery::checkDepth(antlr4::ParserRuleContext* body) {
  std::size_t depth = 0;
  for (; body != nullptr; body = parentOf(body))
    depth += body->getRuleIndex() == P::RuleBody ? 1 : 0;
  // The innermost task may still have its empty braces.
  if (depth <= kDeepestNesting || tokens_.LA(1) == P::CLOSE_BRACE) return;
  workspace_.report(Code::NestingTooDeep, tokens_.spanOf(*tokens_.LT(-1)),
                    "bodies nest deeper than the limit of 200");
  throw diagnostics::Abandoned();
}

void Recovery::closeIfUnclosed(antlr4::ParserRuleContext* body) {
  if (tokens_.LA(1) != kEnd) {
    const Opener* opener = openerAhead();
    if (opener == nullptr || opener->home != Opener::Home::TopLevel) return;
    const bool isRepeated = parentOf(body)->getRuleIndex() == P::RuleRepeat;
    if ((isRepeated && opener->token != P::REPEAT) || braceSurplus() >= 0) return;
    ++braceSurplus();
  }
  if (std::exchange(quietAt_, tokens_.LT(1)) != tokens_.LT(1)) {
    complainOfUnclosedBrace(workspace_, tokens_);
  }
  while (body->parent != nullptr) body = parentOf(body);
  damaged_.insert(body);
  tokens_.inject(P::CLOSE_BRACE);
}

// In the head of a task. `at` and `work` can be names, but not before what can only be their
// values.
bool Recovery::tookAttributeForName(antlr4::Parser& parser) {
  const antlr4::ParserRuleContext& head = *parser.getContext();
  if (head.children.size() < 3 || tokens_.LA(-1) == P::NAME) return false;
  const auto& last = *static_cast<const antlr4::ParserRuleContext*>(head.children.back());
  if (last.getRuleIndex() != P::RuleName || last.start->getType() == P::STRING) return false;
  const std::size_t next = tokens_.LA(1);
  const bool isValue = next == P::OPEN_PAREN || next == P::NAME || next == P::STRING ||
                       (next == P::NUMBER && openerAhead() == nullptr);
  return isValue && !tokens_.opensLine(1) &&
         parser.getExpectedTokens().contains(last.start->getType());
}

// The parser calls this before each decision. In a body, it must find a statement or a '}'.
void Recovery::sync(antlr4::Parser* parser) {
  antlr4::ParserRuleContext* body = parser->getContext();
  const std::size_t rule = body->getRuleIndex();
  if (rule == P::RuleTaskHead && tookAttributeForName(*parser))
    throw antlr4::InputMismatchException(parser);
  if (rule != P::RuleBody) return;
  const bool isFirst = body->children.size() <= 1;
  if (isFirst) checkDepth(body);
  while (tokens_.LA(1) != P::CLOSE_BRACE && tokens_.LA(1) != kEnd && !opensStatement()) {
    skipJunk(isFirst ? nullptr : static_cast<const Statement*>(body->children.back()),
             StopAt::StatementOrClose);
    damaged_.insert(body);
    if (tokens_.LA(1) == kEnd) quietAt_ = tokens_.LT(1);
  }
  closeIfUnclosed(body);
}

antlr4::Token* Recovery::recoverInline(antlr4::Parser* parser) {
  const antlr4::InputMismatchException mismatch(parser);
  const bool lacksOpenBrace =
      parser->getContext()->getRuleIndex() == P::RuleBody && opensStatement() && braceSurplus() > 0;
  if (!lacksOpenBrace) throw mismatch;  // NOLINT(misc-throw-by-value-catch-by-reference)
  reportError(parser, mismatch);
  --braceSurplus();
  tokens_.inject(P::OPEN_BRACE);
  return parser->consume();
}

void Recovery::reportError(antlr4::Parser* parser, const antlr4::RecognitionException& /*error*/) {
  if (std::exchange(quietAt_, tokens_.LT(1)) == tokens_.LT(1)) return;
  const Statement* statement = statementAround(parser->getContext());
  antlr4::ParserRuleContext* rule = parser->getContext();
  const bool endsEarly =
      tokens_.LA(1) == P::OPEN_BRACE || tokens_.LA(1) == P::CLOSE_BRACE || tokens_.opensLine(1);
  if (rule->getRuleIndex() == P::RuleTaskHead && tookAttributeForName(*parser)) {
    complainOfNamelessTask(workspace_, tokens_, *tokens_.LT(-2));
  } else if (rule->getRuleIndex() == P::RuleName && endsEarly &&
             parentOf(rule)->getRuleIndex() == P::RuleTaskHead && tokens_.LA(-1) != P::TASK &&
             tokens_.LA(-1) != P::CLOSE_PAREN) {
    complainOfNamelessTask(workspace_, tokens_, *tokens_.LT(-1));
  } else {
    complainInStatement(workspace_, tokens_, *parser, openerOf(statement));
  }
  damaged_.insert(statement);
}

// Unwinds to the head of a statement with a body, so that its body is still parsed, or to the
// statement.
void Recovery::recover(antlr4::Parser* parser, std::exception_ptr error) {
  antlr4::ParserRuleContext* context = parser->getContext();
  const std::size_t rule = context->getRuleIndex();
  const bool needsBody = rule == P::RuleMissionHead || rule == P::RuleRepeatHead;
  const bool isHead = needsBody || rule == P::RuleTaskHead;
  if (!isHead && rule != P::RuleStatement) std::rethrow_exception(error);

  damaged_.insert(statementAround(context));
  const std::size_t type = tokens_.LA(1);
  if (!tokens_.opensLine(1) && type != kEnd && type != P::OPEN_BRACE && type != P::CLOSE_BRACE) {
    skipToken();
  }
  const StopAt stop = context->parent == nullptr ? StopAt::Statement : StopAt::StatementOrClose;
  skip(isHead ? StopAt::StatementOrBrace : stop);
  quietAt_ = needsBody || tokens_.LA(1) == kEnd ? tokens_.LT(1) : nullptr;
}

}  // namespace drsc::syntax
