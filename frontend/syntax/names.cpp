#include "frontend/syntax/names.h"

#include "frontend/source/encoding.h"

namespace drsc::syntax {

NameValue readName(std::string_view token, bool isQuoted) {
  if (!isQuoted) return {source::composed(source::withPlainDashes(token))};

  NameValue name;
  std::size_t offset = 0;
  source::takeCodePoint(token, offset);
  while (offset < token.size()) {
    std::size_t start = offset;
    char32_t c = source::takeCodePoint(token, offset);
    if (offset == token.size()) break;  // the closing quote
    if (c == '\\') {
      start = offset;
      c = source::takeCodePoint(token, offset);
      if (c == U'\u201C' || c == U'\u201D') c = '"';
      if (c != '"' && c != '\\') name.fault = R"(a backslash may only come before '"' or '\')";
    }
    if ((c < 0x20 && c != '\t') || (c >= 0x7F && c < 0xA0)) {
      name.fault = "a name cannot hold a control character";
    }
    name.text += c == '"' ? "\"" : token.substr(start, offset - start);
  }
  if (name.text.empty()) name.fault = "a name cannot be empty";
  name.text = source::composed(name.text);
  return name;
}

}  // namespace drsc::syntax
