#pragma once

#include <Lexer.h>
#include <TokenStream.h>
#include <Vocabulary.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "frontend/source/sources.h"
#include "frontend/syntax/token.h"

// The buffer between the lexer and the parser.
namespace drsc::syntax {

// A token stream that holds one top-level statement, so that memory does not grow with the file.
class TokenWindow final : public antlr4::TokenStream {
 public:
  // `scan`, if given, stands in for the lexer's nextToken().
  TokenWindow(antlr4::Lexer& lexer, const source::Sources& sources, source::FileId file,
              std::function<Scanned()> scan = {});

  // Forgets the tokens behind, but for the last.
  void slide();
  // Puts an empty token before the next one, in place of a brace that is missing.
  void inject(std::size_t type);

  // Whether the token that is `distance` ahead opens its line.
  bool opensLine(ssize_t distance);
  // The tokens since slide(), up to the next one.
  template <class Visit>
  void forEachConsumed(Visit visit) const {
    for (std::size_t i = 1; i < next_; ++i) visit(*tokens_[i], *tokens_[i - 1]);
  }

  // The grammar's name for a type of token, which unlike its number is the same in every grammar.
  std::string kindOf(std::size_t type) const {
    return std::string(lexer_.getVocabulary().getSymbolicName(type));
  }
  // Of a token from this window.
  source::Span spanOf(const antlr4::Token& token) const {
    const Scanned& scanned = static_cast<const Token&>(token).scanned;
    return {file_, scanned.begin, scanned.end};
  }
  std::string_view textOf(const antlr4::Token& token) const {
    const source::Span span = spanOf(token);
    return {text_.data() + span.begin, span.end - span.begin};
  }

  Token* LT(ssize_t distance) override {
    const std::size_t index = next_ + distance - (distance > 0 ? 1 : 0);
    while (index >= count_) new (&append().scanned) Scanned(scan_());  // in place, with no copy
    return tokens_[index].get();
  }
  std::size_t LA(ssize_t distance) override { return LT(distance)->scanned.type; }
  void consume() override {
    LT(1);
    ++next_;
  }
  std::size_t index() override { return next_; }
  void seek(std::size_t index) override { next_ = index; }
  antlr4::Token* get(std::size_t index) const override { return tokens_.at(index).get(); }
  std::size_t size() override { return count_; }
  antlr4::TokenSource* getTokenSource() const override { return &lexer_; }
  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}

  // Only ANTLR's own messages use these, and none of those is shown.
  std::string getSourceName() const override { return {}; }
  std::string getText() override { return {}; }
  std::string getText(const antlr4::misc::Interval& /*interval*/) override { return {}; }
  std::string getText(antlr4::RuleContext* /*context*/) override { return {}; }
  std::string getText(antlr4::Token* /*start*/, antlr4::Token* /*stop*/) override { return {}; }

 private:
  Token& append() {
    if (count_ == tokens_.size()) tokens_.push_back(std::make_unique<Token>());
    return *tokens_[count_++];
  }

  antlr4::Lexer& lexer_;
  std::function<Scanned()> scan_;
  std::string_view text_;
  source::FileId file_;
  std::vector<std::unique_ptr<Token>> tokens_;  // those past count_ are spare
  std::size_t count_ = 0;
  std::size_t next_ = 1;
};

}  // namespace drsc::syntax
