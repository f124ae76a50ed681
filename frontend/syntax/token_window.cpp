#include "frontend/syntax/token_window.h"

#include <CommonToken.h>

namespace drsc::syntax {

TokenWindow::TokenWindow(antlr4::Lexer& lexer, const source::Sources& sources, source::FileId file)
    : lexer_(lexer), sources_(sources), file_(file) {
  // On line 0, so that the first real token has one before it and opens its line.
  tokens_.push_back(std::make_unique<antlr4::CommonToken>(antlr4::Token::INVALID_TYPE));
}

void TokenWindow::slide() {
  tokens_.erase(tokens_.begin(), tokens_.begin() + static_cast<std::ptrdiff_t>(next_ - 1));
  next_ = 1;
}

void TokenWindow::inject(std::size_t type) {
  auto token = std::make_unique<antlr4::CommonToken>(type);
  const antlr4::Token& previous = *LT(-1);
  token->setLine(previous.getLine());
  token->setStartIndex(previous.getStopIndex() + 1);
  token->setStopIndex(previous.getStopIndex());
  tokens_.insert(tokens_.begin() + static_cast<std::ptrdiff_t>(next_), std::move(token));
}

bool TokenWindow::opensLine(ssize_t distance) {
  return LT(distance)->getLine() != LT(distance == 1 ? -1 : distance - 1)->getLine();
}

source::Span TokenWindow::spanOf(const antlr4::Token& token) const {
  return {file_, static_cast<std::uint32_t>(token.getStartIndex()),
          static_cast<std::uint32_t>(token.getStopIndex() + 1)};
}

antlr4::Token* TokenWindow::LT(ssize_t distance) {
  const auto index =
      static_cast<std::size_t>(static_cast<ssize_t>(next_) + distance - (distance > 0 ? 1 : 0));
  while (index >= tokens_.size()) tokens_.push_back(lexer_.nextToken());
  return tokens_[index].get();
}

std::size_t TokenWindow::LA(ssize_t distance) { return LT(distance)->getType(); }

void TokenWindow::consume() {
  LT(1);
  ++next_;
}

}  // namespace drsc::syntax
