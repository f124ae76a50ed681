#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// From a file's bytes to UTF-8 text, which is all that later phases see.
namespace drsc::source {

struct Decoded {
  enum class Verdict : std::uint8_t { Clean, Windows1252, Binary, Damaged };

  std::string text;  // valid UTF-8 with LF line ends; after a fault, what came before it
  Verdict verdict = Verdict::Clean;
  std::size_t offset = 0;  // in `text`, of what led to the verdict
  std::string detail;      // for Damaged
};

// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and Windows-1252.
Decoded decode(std::string bytes);

// Whether a file that starts like this is UTF-16 or UTF-32.
bool isWideText(std::string_view start);

// The code point at `offset` in valid UTF-8, which is moved past it.
char32_t takeCodePoint(std::string_view text, std::size_t& offset);

// Hyphens, dashes and the minus sign, as word processors put them for '-'.
constexpr bool isTypographicDash(char32_t c) { return (c >= 0x2010 && c <= 0x2014) || c == 0x2212; }

std::string withPlainDashes(std::string_view text);

// Unicode's composed form, so that an accent is the same however it was typed.
std::string composed(std::string_view text);

}  // namespace drsc::source
