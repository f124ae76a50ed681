#pragma once

#include <Lexer.h>
#include <TokenStream.h>
#include <Vocabulary.h>

#include <memory>
#include <string>
#include <vector>

#include "frontend/source/sources.h"

namespace drsc::syntax {

// A token stream that holds one top-level statement, so that memory does not grow with the file.
class TokenWindow final : public antlr4::TokenStream {
 public:
  TokenWindow(antlr4::Lexer& lexer, const source::Sources& sources, source::FileId file);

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
    return lexer_.getVocabulary().getSymbolicName(type);
  }
  source::Span spanOf(const antlr4::Token& token) const;
  std::string_view textOf(const antlr4::Token& token) const { return sources_.text(spanOf(token)); }

  antlr4::Token* LT(ssize_t distance) override;
  std::size_t LA(ssize_t distance) override;
  void consume() override;
  std::size_t index() override { return next_; }
  void seek(std::size_t index) override { next_ = index; }
  antlr4::Token* get(std::size_t index) const override { return tokens_.at(index).get(); }
  std::size_t size() override { return tokens_.size(); }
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
  antlr4::Lexer& lexer_;
  const source::Sources& sources_;
  source::FileId file_;
  std::vector<std::unique_ptr<antlr4::Token>> tokens_;
  std::size_t next_ = 1;
};

}  // namespace drsc::syntax
