#pragma once

#include <CharStream.h>
#include <misc/Interval.h>

#include <string>
#include <string_view>

#include "frontend/source/encoding.h"

// Adapts a source file to ANTLR's lexer.
namespace drsc::syntax {

// Feeds the lexer valid UTF-8 without copying it, with byte offsets as indices. It lowers ASCII
// capitals and straightens dashes on the way.
class TextStream final : public antlr4::CharStream {
 public:
  explicit TextStream(std::string_view text) : text_(text) {}

  std::string_view text() const { return text_; }

  // The lexer only ever asks for the next character.
  std::size_t LA(ssize_t /*distance*/) override {
    if (offset_ >= text_.size()) return EOF;
    const auto byte = static_cast<unsigned char>(text_[offset_]);
    if (byte < 0x80) return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
    std::size_t offset = offset_;
    const char32_t c = source::takeCodePoint(text_, offset);
    return source::isTypographicDash(c) ? '-' : c;
  }

  void consume() override {
    if (static_cast<unsigned char>(text_[offset_]) < 0x80) {
      ++offset_;
    } else {
      source::takeCodePoint(text_, offset_);
    }
  }

  ssize_t mark() override { return -1; }
  void release(ssize_t /*marker*/) override {}
  std::size_t index() override { return offset_; }
  void seek(std::size_t index) override { offset_ = index; }
  std::size_t size() override { return text_.size(); }
  std::string getSourceName() const override { return {}; }
  std::string toString() const override { return std::string(text_); }
  std::string getText(const antlr4::misc::Interval& interval) override {
    return std::string(text_.substr(static_cast<std::size_t>(interval.a), interval.length()));
  }

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
};

}  // namespace drsc::syntax
