#pragma once

#include <Token.h>
#include <misc/Interval.h>
#include <tree/TerminalNode.h>

#include <cstdint>

// The tokens that pass from the scanner to the parser.
namespace drsc::syntax {

// What a lexer has found. Offsets count bytes.
struct Scanned {
  std::size_t type = antlr4::Token::INVALID_TYPE;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;

  static Scanned of(const antlr4::Token& token) {
    return {token.getType(), static_cast<std::uint32_t>(token.getStartIndex()),
            static_cast<std::uint32_t>(token.getStopIndex() + 1),
            static_cast<std::uint32_t>(token.getLine()),
            static_cast<std::uint32_t>(token.getCharPositionInLine())};
  }
};

// A token that is also its own leaf in the parse tree, so that neither has to be allocated.
class Token final : public antlr4::Token, public antlr4::tree::TerminalNode {
 public:
  std::size_t getType() const override { return scanned.type; }
  std::size_t getLine() const override { return scanned.line; }
  std::size_t getCharPositionInLine() const override { return scanned.column; }
  std::size_t getStartIndex() const override { return scanned.begin; }
  std::size_t getStopIndex() const override { return std::size_t{scanned.end} - 1; }
#if DRSC_ANTLR_MINOR >= 10
  Token() : TerminalNode(antlr4::tree::ParseTreeType::TERMINAL) {}
  antlr4::Token* getSymbol() const override { return const_cast<Token*>(this); }
#else
  antlr4::Token* getSymbol() override { return this; }
#endif
  void setParent(antlr4::RuleContext* /*rule*/) override {}

  // Only ANTLR's own messages and visitors use these.
  std::size_t getChannel() const override { return DEFAULT_CHANNEL; }
  std::size_t getTokenIndex() const override { return 0; }
  antlr4::TokenSource* getTokenSource() const override { return nullptr; }
  antlr4::CharStream* getInputStream() const override { return nullptr; }
  std::string getText() const override { return {}; }
  std::string getText() override { return {}; }
  std::string toString() const override { return {}; }
  std::string toString() override { return {}; }
  std::string toStringTree(bool /*pretty*/) override { return {}; }
  std::string toStringTree(antlr4::Parser* /*parser*/, bool /*pretty*/) override { return {}; }
  antlrcpp::Any accept(antlr4::tree::ParseTreeVisitor* /*visitor*/) override { return {}; }
  antlr4::misc::Interval getSourceInterval() override { return {}; }

  Scanned scanned;
};

}  // namespace drsc::syntax
