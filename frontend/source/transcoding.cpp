#include "frontend/source/transcoding.h"

#include <utf8proc.h>

#include <array>
#include <optional>

namespace drsc::source {
namespace {

// `take` removes a character from the front of the bytes, if they begin with a valid one.
template <class Take>
bool convertWith(std::string& bytes, Take take) {
  std::string text;
  text.reserve(bytes.size());
  bool isValid = true;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::optional<char32_t> code = take(rest);
    isValid = code && utf8proc_codepoint_valid(static_cast<utf8proc_int32_t>(*code));
    if (!isValid) break;
    std::array<utf8proc_uint8_t, 4> encoded{};
    const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(*code), encoded.data());
    for (utf8proc_ssize_t i = 0; i < length; ++i) text += static_cast<char>(encoded[i]);
  }
  bytes = std::move(text);
  return isValid;
}

std::optional<char32_t> takeUnit(const WideEncoding& encoding, std::string_view& rest) {
  if (rest.size() < encoding.unitSize) return std::nullopt;
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unitSize; ++i) {
    const char byte = rest[encoding.isBigEndian ? i : encoding.unitSize - 1 - i];
    unit = unit << 8 | static_cast<unsigned char>(byte);
  }
  rest.remove_prefix(encoding.unitSize);
  return unit;
}

}  // namespace

bool convertWide(const WideEncoding& encoding, std::string& bytes) {
  return convertWith(bytes, [&](std::string_view& rest) -> std::optional<char32_t> {
    const auto first = takeUnit(encoding, rest);
    if (!first || encoding.unitSize != 2 || *first < 0xD800 || *first > 0xDBFF) return first;
    const auto second = takeUnit(encoding, rest);
    if (!second || *second < 0xDC00 || *second > 0xDFFF) return std::nullopt;
    return 0x10000 + ((*first - 0xD800) << 10) + (*second - 0xDC00);
  });
}

bool convertWindows1252(std::string& bytes) {
  // The bytes from 0x80, with ? for those that mean nothing. All others are their own code points.
  static constexpr std::u32string_view kOwn = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  return convertWith(bytes, [](std::string_view& rest) -> std::optional<char32_t> {
    const char32_t byte = static_cast<unsigned char>(rest.front());
    rest.remove_prefix(1);
    if (byte < 0x80 || byte >= 0x80 + kOwn.size()) return byte;
    return kOwn[byte - 0x80] == '?' ? std::nullopt : std::optional(kOwn[byte - 0x80]);
  });
}

}  // namespace drsc::source
