#include "frontend/syntax/token_window.h"

#include <algorithm>

namespace drsc::syntax {

TokenWindow::TokenWindow(antlr4::Lexer& lexer, const source::Sources& sources, source::FileId file,
                         std::function<Scanned()> scan)
    : lexer_(lexer), scan_(std::move(scan)), text_(sources.text(file)), file_(file) {
  if (!scan_) scan_ = [&lexer] { return Scanned::of(*lexer.nextToken()); };
  // On line 0, so that the first real token has one before it and opens its line.
  append();
}

void TokenWindow::slide() {
  const std::size_t forgotten = std::exchange(next_, 1) - 1;
  count_ -= forgotten;
  for (std::size_t i = 0; i < count_; ++i) std::swap(tokens_[i], tokens_[forgotten + i]);
}

void TokenWindow::inject(std::size_t type) {
  const Scanned previous = LT(-1)->scanned;
  append().scanned = {type, previous.end, previous.end, previous.line};
  const auto end = tokens_.begin() + static_cast<std::ptrdiff_t>(count_);
  std::rotate(tokens_.begin() + static_cast<std::ptrdiff_t>(next_), end - 1, end);
}

bool TokenWindow::opensLine(ssize_t distance) {
  return LT(distance)->getLine() != LT(distance == 1 ? -1 : distance - 1)->getLine();
}

}  // namespace drsc::syntax
