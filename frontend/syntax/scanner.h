#pragma once

#include <llvm/ADT/StringMap.h>

#include "DrsLexer.h"
#include "frontend/syntax/text_stream.h"
#include "frontend/syntax/token.h"

// From a scenario's text to tokens.
namespace drsc::syntax {

// The generated lexer, with a short cut for plain ASCII tokens. Whatever is in any doubt goes to
// the generated code, and a test holds the two to the same tokens.
class Scanner final : public grammar::DrsLexer {
 public:
  explicit Scanner(TextStream& stream);

  // Use this or nextToken(), not both.
  Scanned scan();

 private:
  char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  void skipBlanks();
  Scanned askGeneratedLexer();
  // Each returns the token's type and moves `end` past it, or returns zero.
  std::size_t scanWord(std::size_t& end) const;
  std::size_t scanNumber(std::size_t& end) const;
  std::size_t scanMark(std::size_t& end) const;

  TextStream& stream_;
  std::string_view text_;
  llvm::StringMap<std::size_t> literals_;
  std::size_t offset_ = 0;
  std::size_t line_ = 1;
  std::size_t column_ = 0;
};

}  // namespace drsc::syntax
