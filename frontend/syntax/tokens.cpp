#include "frontend/syntax/tokens.h"

#include <fmt/core.h>

#include <set>

#include "frontend/diagnostics/spelling.h"
#include "frontend/source/encoding.h"

namespace drsc::syntax {
namespace {

using diagnostics::Code;
using diagnostics::inQuotes;

void complainOfCharacter(Workspace& workspace, source::Span span, std::string_view text) {
  std::size_t offset = 0;
  const auto c = static_cast<std::uint32_t>(source::takeCodePoint(text, offset));
  auto& error =
      workspace.report(Code::Syntax, span,
                       fmt::format("unexpected character {}{}", inQuotes(text),
                                   c > 0x20 && c < 0x7F ? "" : fmt::format(" (U+{:04X})", c)));
  if (c == ';') error.help("statements need no separator").replace(span, "");
  if (c == '\'' || c == 0x2018 || c == 0x2019) error.help("names go in double quotes");
  if (c == '-' || c == '+') error.help("a sign goes right before its digits");
  if (c == '/') error.help("a comment starts with # or //; a name with '/' needs double quotes");
  if (c == 0xB0) error.help("write decimal degrees, with south and west negative");
}

}  // namespace

ast::Number readNumber(const TokenWindow& tokens, const antlr4::ParserRuleContext& rule) {
  ast::Number number = {.digits = source::withPlainDashes(tokens.textOf(*rule.start)),
                        .isPercent = rule.stop != rule.start,
                        .span = tokens.spanOf(*rule.start).through(tokens.spanOf(*rule.stop))};
  number.isNegative = number.digits.front() == '-';
  if (number.isNegative || number.digits.front() == '+') number.digits.erase(0, 1);
  if (number.digits.back() > '9') number.digits.clear();
  return number;
}

std::string describeNext(TokenWindow& tokens) {
  if (tokens.LA(1) == antlr4::Token::EOF) return "the end of the file";
  return inQuotes(tokens.textOf(*tokens.LT(1)));
}

std::string describeExpected(const TokenWindow& tokens, const antlr4::misc::IntervalSet& expected) {
  std::set<std::string> kinds;
  for (const ssize_t type : expected.toList())
    kinds.insert(tokens.kindOf(static_cast<std::size_t>(type)));
  const bool takesName = kinds.contains("NAME");
  std::string text = takesName ? "a name" : "";
  const auto add = [&](const char* kind, const char* words) {
    if (kinds.contains(kind)) text += (text.empty() ? "" : " or ") + std::string(words);
  };
  add("NUMBER", "a number");
  if (!takesName) {
    add("TO", "'to'");
    add("END", "'end'");
    add("COMMA", "','");
  }
  add("EQUALS", "'='");
  add("OPEN_PAREN", "'('");
  add("CLOSE_PAREN", "')'");
  add("OPEN_BRACE", "'{'");
  return text;
}

bool complainOfToken(Workspace& workspace, TokenWindow& tokens) {
  const source::Span span = tokens.spanOf(*tokens.LT(1));
  const std::string_view text = tokens.textOf(*tokens.LT(1));
  const std::string kind = tokens.kindOf(tokens.LA(1));
  if (kind == "OPEN_STRING") {
    workspace.report(Code::Syntax, span, "this quote is not closed on its line");
  } else if (kind == "MALFORMED_NUMBER") {
    workspace.report(Code::BadNumber, span, inQuotes(text) + " is neither a number nor a name")
        .help(text.find(':') != std::string_view::npos
                  ? "a time is a count of the problem's units, such as 90 for 1:30"
                  : "write a number without a unit or an exponent, and put a name that starts "
                    "with a digit in double quotes");
  } else if (kind == "STRAY") {
    complainOfCharacter(workspace, span, text);
  } else {
    return false;
  }
  return true;
}

diagnostics::Diagnostic& complainOfMismatch(Workspace& workspace, TokenWindow& tokens,
                                            const std::string& expected) {
  source::Span span = tokens.spanOf(*tokens.LT(1));
  if (tokens.opensLine(1) || tokens.LA(1) == antlr4::Token::EOF) {
    span = tokens.spanOf(*tokens.LT(-1));
    span.begin = span.end;
  }
  return workspace.report(Code::Syntax, span,
                          fmt::format("expected {}, found {}", expected, describeNext(tokens)));
}

}  // namespace drsc::syntax
