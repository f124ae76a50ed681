#include "frontend/lsp/protocol.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <array>

#include "frontend/source/encoding.h"

namespace drsc::lsp {
namespace {

[[noreturn]] void lacks(llvm::StringRef key) {
  throw RequestError(Failure::InvalidParams,
                     ("'" + key + "' is missing, or of the wrong type").str());
}

std::int64_t countAt(const json::Object& object, llvm::StringRef key) {
  const auto value = object.getInteger(key);
  if (!value || *value < 0) lacks(key);
  return *value;
}

json::Object positionOf(const source::Sources& sources, source::FileId file, std::size_t offset) {
  const source::Position position = sources.position(file, offset);
  return json::Object{{"line", position.line - 1}, {"character", position.utf16Offset}};
}

}  // namespace

const json::Object& objectAt(const json::Object& object, llvm::StringRef key) {
  const json::Object* value = object.getObject(key);
  if (value == nullptr) lacks(key);
  return *value;
}

std::string stringAt(const json::Object& object, llvm::StringRef key) {
  const auto value = object.getString(key);
  if (!value) lacks(key);
  return value->str();
}

std::string pathOf(llvm::StringRef uri) {
  if (!uri.consume_front("file:")) return uri.str();
  if (uri.consume_front("//")) uri = uri.drop_until([](char c) { return c == '/'; });
  std::string path;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    const bool isEscape = uri[i] == '%' && i + 2 < uri.size() && llvm::isHexDigit(uri[i + 1]) &&
                          llvm::isHexDigit(uri[i + 2]);
    path += isEscape ? static_cast<char>(llvm::hexFromNibbles(uri[i + 1], uri[i + 2])) : uri[i];
    i += isEscape ? 2 : 0;
  }
  return path;
}

std::string uriOf(llvm::StringRef path) {
  std::string uri = "file://";
  for (const char c : path) {
    const bool isPlain = llvm::isAlnum(c) || llvm::StringRef("/-._~").contains(c);
    uri += isPlain ? std::string(1, c) : "%" + llvm::toHex(llvm::StringRef(&c, 1));
  }
  return uri;
}

bool isPastVersion(llvm::StringRef uri) {
  constexpr auto kSchemes = std::to_array<llvm::StringRef>(
      {"git", "gitfs", "gitlens", "git-graph", "fugitive", "hg", "svn", "pr", "review"});
  return llvm::is_contained(kSchemes, uri.split(':').first);
}

std::size_t offsetOf(std::string_view text, const json::Object& position) {
  std::int64_t units = countAt(position, "character");
  std::size_t offset = 0;
  for (std::int64_t line = countAt(position, "line"); line > 0; --line) {
    offset = text.find('\n', offset);
    if (offset++ == std::string_view::npos) return text.size();
  }
  while (units > 0 && offset < text.size() && text[offset] != '\n') {
    units -= source::takeCodePoint(text, offset) > 0xFFFF ? 2 : 1;
  }
  return offset;
}

json::Object rangeOf(const source::Sources& sources, source::Span span) {
  return json::Object{{"start", positionOf(sources, span.file, span.begin)},
                      {"end", positionOf(sources, span.file, span.end)}};
}

}  // namespace drsc::lsp
