#include "frontend/source/encoding.h"

#include <fmt/core.h>
#include <llvm/Support/ConvertUTF.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "frontend/source/transcoding.h"

namespace drsc::source {
namespace {

using namespace std::string_view_literals;
using Verdict = Decoded::Verdict;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

bool isAscii(char byte) { return static_cast<unsigned char>(byte) < 0x80; }

constexpr WideEncoding kUtf16Le = {"UTF-16LE", 2, false};
constexpr WideEncoding kUtf16Be = {"UTF-16BE", 2, true};
constexpr WideEncoding kUtf32Le = {"UTF-32LE", 4, false};
constexpr WideEncoding kUtf32Be = {"UTF-32BE", 4, true};

const WideEncoding* wideEncodingOf(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return &kUtf32Le;
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return &kUtf32Be;
  if (bytes.starts_with("\xFF\xFE")) return &kUtf16Le;
  if (bytes.starts_with("\xFE\xFF")) return &kUtf16Be;

  // Without a mark: spaces, digits and keywords leave a zero in one half of most pairs.
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == 0 ? 1 : 0;
  const std::size_t enough = sample.size() / 16;
  if (zeros[1] > enough && zeros[1] > 4 * zeros[0]) return &kUtf16Le;
  if (zeros[0] > enough && zeros[0] > 4 * zeros[1]) return &kUtf16Be;
  return nullptr;
}

// The length of the UTF-8 sequence at `offset`, or zero if there is none.
std::size_t sequenceAt(std::string_view bytes, std::size_t offset) {
  const auto* first = reinterpret_cast<const llvm::UTF8*>(bytes.data() + offset);
  return llvm::isLegalUTF8Sequence(first, first + (bytes.size() - offset)) != 0
             ? llvm::getNumBytesForUTF8(*first)
             : 0;
}

void fail(Decoded& result, Verdict verdict, std::size_t offset, std::string detail = {}) {
  result.text.resize(offset);
  result.verdict = verdict;
  result.detail = std::move(detail);
}

void decodeNarrow(Decoded& result) {
  const std::string_view bytes = result.text;
  std::size_t firstInvalid = std::string::npos;
  std::size_t valid = 0;
  std::size_t invalid = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (isAscii(bytes[i])) continue;
    if (const std::size_t length = sequenceAt(bytes, i)) {
      ++valid;
      i += length - 1;
    } else if (invalid++ == 0) {
      firstInvalid = i;
    }
  }
  if (invalid == 0) return;

  // Windows-1252 forms a valid sequence by chance now and then, as in É before a closing quote.
  const auto byte = static_cast<unsigned char>(bytes[firstInvalid]);
  if (bytes.starts_with(kUtf8Mark) || valid * 4 > invalid) {
    fail(result, Verdict::Damaged, firstInvalid,
         fmt::format("the byte 0x{:02X} is not UTF-8, though other text in the file is", byte));
  } else if (convertWindows1252(result.text)) {
    result.verdict = Verdict::Windows1252;
  } else {
    fail(result, Verdict::Damaged, result.text.size(),
         "this byte is neither UTF-8 nor Windows-1252");
  }
}

void unifyLineEnds(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
}

}  // namespace

bool isWideText(std::string_view start) { return wideEncodingOf(start) != nullptr; }

Decoded decode(std::string bytes) {
  const WideEncoding* wide = wideEncodingOf(bytes);
  Decoded result = {.text = std::move(bytes)};
  if (wide != nullptr && !convertWide(*wide, result.text)) {
    fail(result, Verdict::Damaged, result.text.size(),
         fmt::format("the file starts as {}, but is not from here on", wide->name));
  }
  if (result.text.find('\0') != std::string::npos) {
    fail(result, Verdict::Binary, 0);
  } else if (wide == nullptr) {
    decodeNarrow(result);
  }

  std::string& text = result.text;
  if (text.starts_with(kUtf8Mark)) text.erase(0, kUtf8Mark.size());
  unifyLineEnds(text);
  const auto place = result.verdict == Verdict::Windows1252
                         ? std::find_if_not(text.begin(), text.end(), isAscii)
                         : text.end();
  result.offset = static_cast<std::size_t>(place - text.begin());
  return result;
}

char32_t takeCodePoint(std::string_view text, std::size_t& offset) {
  utf8proc_int32_t code = 0;
  const auto length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data() + offset),
                       static_cast<utf8proc_ssize_t>(text.size() - offset), &code);
  offset += static_cast<std::size_t>(std::max<utf8proc_ssize_t>(length, 1));
  return length > 0 ? static_cast<char32_t>(code) : U'\uFFFD';
}

std::string withPlainDashes(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), isAscii)) return std::string(text);
  std::string plain;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    const bool isDash = isTypographicDash(takeCodePoint(text, offset));
    plain += isDash ? "-" : text.substr(start, offset - start);
  }
  return plain;
}

std::string composed(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), isAscii)) return std::string(text);
  utf8proc_uint8_t* result = nullptr;
  const auto length = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                   static_cast<utf8proc_ssize_t>(text.size()), &result,
                                   utf8proc_option_t(UTF8PROC_STABLE | UTF8PROC_COMPOSE));
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (length < 0) return std::string(text);
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(length)};
}

}  // namespace drsc::source
