#include "frontend/diagnostics/spelling.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>

#include "frontend/source/encoding.h"

namespace drsc::diagnostics {
namespace {

constexpr std::size_t kLongestWord = 80;

// Edit distance counts swapped neighbours, the commonest slip, as two.
bool differsBySwap(llvm::StringRef a, llvm::StringRef b) {
  if (a.size() != b.size()) return false;
  const auto i =
      static_cast<std::size_t>(std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin());
  return i + 1 < a.size() && a[i] == b[i + 1] && a[i + 1] == b[i] &&
         a.substr(i + 2) == b.substr(i + 2);
}

unsigned toleranceFor(std::size_t length) {
  return static_cast<unsigned>(std::max<std::size_t>(length, 3) / 3 + 1);
}

// The length of `a` without the hyphenated parts that it shares with `b` at either end. To share
// "-resource" does not make "enable" a slip for "disable".
std::size_t unsharedLength(llvm::StringRef a, llvm::StringRef b) {
  while (a.contains('-') && a.split('-').first == b.split('-').first) {
    a = a.split('-').second;
    b = b.split('-').second;
  }
  const auto lastPart = [](llvm::StringRef text) { return text.substr(text.rfind('-') + 1); };
  while (a.contains('-') && lastPart(a) == lastPart(b)) {
    a = a.rsplit('-').first;
    b = b.rsplit('-').first;
  }
  return a.size();
}

// Latin only: the lexer's idea of a letter in other scripts depends on its Unicode version.
bool isLetter(char32_t c) {
  if (c < 0x80) return llvm::isAlpha(static_cast<char>(c)) || c == '_';
  return c >= 0xC0 && c <= 0x24F && c != 0xD7 && c != 0xF7;
}

bool canStandBare(std::string_view name) {
  constexpr std::array<llvm::StringRef, 7> kReserved = {
      "base", "capability", "mission", "precedence", "problem", "resource", "task"};
  for (std::size_t offset = 0; offset < name.size();) {
    const bool isFirst = offset == 0;
    const char32_t c = source::takeCodePoint(name, offset);
    if (!isLetter(c) && (isFirst || (c != '-' && (c < '0' || c > '9')))) return false;
  }
  return !name.empty() && llvm::none_of(kReserved, [name](llvm::StringRef word) {
    return word.equals_insensitive(name);
  });
}

}  // namespace

Speller::Speller(std::string_view typed)
    : typed_(llvm::StringRef(typed).lower()),
      bestDistance_(typed.size() > kLongestWord ? 0 : toleranceFor(typed.size())) {}

void Speller::offer(std::string_view word) {
  if (bestDistance_ == 0 || word.size() > 2 * kLongestWord) return;
  const std::string lower = llvm::StringRef(word).lower();
  const unsigned distance = differsBySwap(typed_, lower)
                                ? 1
                                : llvm::StringRef(typed_).edit_distance(lower, true, bestDistance_);
  if (distance >= std::max(typed_.size(), lower.size()) || distance > bestDistance_ ||
      distance >= toleranceFor(unsharedLength(typed_, lower)))
    return;
  // Ties go to the first in the alphabet, as words may be offered in a hash table's order.
  if (distance < bestDistance_ || (distance == bestDistance_ && word < best_)) {
    bestDistance_ = distance;
    best_ = word;
  }
}

void Speller::suggest(Diagnostic& diagnostic, Span span) const {
  if (best_.empty()) return;
  diagnostic.help(fmt::format("did you mean {}?", inQuotes(best_))).replace(span, best_);
}

std::string chainOf(std::span<const std::string> items, std::string_view joint) {
  constexpr std::size_t kEachEnd = 6;
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += joint;
    if (i == kEachEnd && items.size() > 2 * kEachEnd + 1) {
      text += "(" + std::to_string(items.size() - 2 * kEachEnd) + " more)";
      i = items.size() - kEachEnd - 1;
    } else {
      text += items[i];
    }
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string safe;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::size_t start = offset;
    const char32_t c = source::takeCodePoint(text, offset);
    const bool isControl = c < 0x20 || (c >= 0x7F && c < 0xA0) || c == U'\uFFFD';
    safe += c == '\t' ? " " : isControl ? "\uFFFD" : text.substr(start, offset - start);
  }
  return safe;
}

std::string inQuotes(std::string_view text) {
  std::size_t end = 0;
  while (end < std::min(text.size(), kLongestWord)) source::takeCodePoint(text, end);
  return fmt::format("'{}{}'", printable(text.substr(0, end)), end < text.size() ? "..." : "");
}

std::string spelled(std::string_view name) {
  return canStandBare(name) ? std::string(name) : inDoubleQuotes(name);
}

std::string inDoubleQuotes(std::string_view name) {
  std::string text = "\"";
  for (const char c : name) {
    if (c == '"' || c == '\\') text += '\\';
    text += c;
  }
  return text + '"';
}

}  // namespace drsc::diagnostics
