#include "frontend/syntax/tokens.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>
#include <tree/TerminalNode.h>

#include <set>

#include "frontend/diagnostics/spelling.h"
#include "frontend/source/encoding.h"
#include "frontend/syntax/number_text.h"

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
  if (c == '$') error.help("the name of a 'let' follows it at once, as in $crews");
  if (c == 0xB0) error.help("write decimal degrees, with south and west negative");
}

void complainOfNumber(Workspace& workspace, source::Span span, std::string_view text) {
  if (constexpr std::string_view kInfinity = "\u221E"; text.ends_with(kInfinity)) {
    const std::string meant = std::string(text.substr(0, text.size() - kInfinity.size())) + "inf";
    workspace.report(Code::BadNumber, span, inQuotes(text) + " is written " + inQuotes(meant))
        .help("write " + meant)
        .replace(span, meant);
    return;
  }
  const bool isClock = text.find(':') != std::string_view::npos;
  auto& error =
      workspace
          .report(Code::BadNumber, span,
                  inQuotes(text) +
                      (isClock ? " is not a clock time" : " is neither a number nor a name"))
          .help(isClock ? "write HOURS:MINUTES or HOURS:MINUTES:SECONDS, as in 08:05 or 19:30:15"
                        : "the units are d, h, min and s, in that order, as in 1h30min; a name "
                          "that starts with a digit goes in double quotes");
  if (isClock && !llvm::isDigit(text.front()))
    error.help("a clock time has no sign; a window is written (08:00, 10:00)");
  if (const std::string_view advice = adviceOnUnit(text); !advice.empty())
    error.help(std::string(advice));
  if (const std::string meant = respelledTime(text); !meant.empty())
    error.help(fmt::format("did you mean {}?", meant)).replace(span, meant);
}

// Slips that the form of the statement would not explain.
void adviseOnMismatch(diagnostics::Diagnostic& error, TokenWindow& tokens,
                      const std::string& expected) {
  if (tokens.opensLine(1)) return;
  const std::string previous = tokens.kindOf(tokens.LA(-1));
  const std::string next = tokens.kindOf(tokens.LA(1));
  const source::Span behind = tokens.spanOf(*tokens.LT(-1));
  if (previous == "NUMBER" && next == "COMMA" && tokens.kindOf(tokens.LA(2)) == "NUMBER") {
    error.help("a pair has two numbers, each with a decimal point and not a comma");
  } else if (previous == "NUMBER" && next == "NUMBER" && expected == "','") {
    error.help("put a comma between the two numbers")
        .replace({behind.file, behind.end, behind.end}, ",");
  } else if (previous == "EPOCH" && next == "NUMBER") {
    error.help(R"(put the date in double quotes, as in "2026-01-05")");
  } else if (next == "NUMBER" && expected == "a name") {
    const std::string_view text = tokens.textOf(*tokens.LT(1));
    const std::string quoted = diagnostics::inDoubleQuotes(text);
    if (text.find('$') != std::string_view::npos) {
      error.help("'let' names numbers only, and its own name has no '$'");
    } else {
      error
          .help(fmt::format("a number is a name only in double quotes, as {}; {}",
                            diagnostics::printable(quoted.size() > 40 ? "\"1\"" : quoted),
                            error.advice))
          .replace(tokens.spanOf(*tokens.LT(1)), quoted);
    }
  } else if (next == "NAME" && expected == "a number" &&
             llvm::StringRef(tokens.textOf(*tokens.LT(1)))
                 .take_front(5)
                 .equals_insensitive("infin")) {
    error.help("did you mean inf?").replace(tokens.spanOf(*tokens.LT(1)), "inf");
  } else if (previous == "NAME" && next == "NAME" && expected != "'to'") {
    error.advice += "; a name with spaces goes in double quotes";
  }
}

}  // namespace

ast::Number readNumber(Workspace& workspace, const TokenWindow& tokens,
                       const antlr4::ParserRuleContext& rule, source::Span statement) {
  source::Span span = tokens.spanOf(*rule.start);
  const std::string_view text = tokens.textOf(*rule.start);
  ast::Number number =
      numberFrom(text, rule.stop != rule.start, span.through(tokens.spanOf(*rule.stop)));
  if (number.form == ast::Number::Form::Parameter) {
    span.begin += static_cast<std::uint32_t>(text.find('$') + 1);
    workspace.parameterUses.push_back({number.digits, span, statement});
  }
  return number;
}

Lexeme lexemeOf(const antlr4::Lexer& lexer, const Scanned& token) {
  using Kind = Lexeme::Kind;
  const std::string literal(lexer.getVocabulary().getLiteralName(token.type));
  const Kind kind = llvm::StringSwitch<Kind>(lexer.getVocabulary().getSymbolicName(token.type))
                        .Case("NAME", Kind::Name)
                        .Case("STRING", Kind::QuotedName)
                        .Case("NUMBER", Kind::Number)
                        .Case("SIGNED_INF", Kind::Keyword)
                        .Default(literal.empty()      ? Kind::Malformed
                                 : literal.size() > 3 ? Kind::Keyword
                                                      : Kind::Mark);
  return {token.begin, token.end, token.line, token.column, kind};
}

void listLexemes(const antlr4::Lexer& lexer, antlr4::ParserRuleContext& tree, Rules rules,
                 std::uint8_t depth, std::vector<Lexeme>& lexemes) {
  const std::size_t first = lexemes.size();
  const bool isStatement = tree.getRuleIndex() == rules.statement;
  for (antlr4::tree::ParseTree* child : tree.children) {
    if (auto* rule = dynamic_cast<antlr4::ParserRuleContext*>(child)) {
      listLexemes(lexer, *rule, rules, isStatement ? depth + 1 : depth, lexemes);
      continue;
    }
    lexemes.push_back(lexemeOf(lexer, dynamic_cast<const Token&>(*child).scanned));
    if (tree.getRuleIndex() == rules.name && lexemes.back().kind == Lexeme::Kind::Keyword)
      lexemes.back().kind = Lexeme::Kind::Name;
  }
  if (isStatement) lexemes[first].depth = depth;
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
    add("COST", "'cost'");
    add("SPANS", "'spans'");
    add("EVERY", "'every'");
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
    complainOfNumber(workspace, span, text);
  } else if (kind == "STRAY") {
    complainOfCharacter(workspace, span, text);
  } else {
    return false;
  }
  return true;
}

diagnostics::Diagnostic& complainOfMismatch(Workspace& workspace, TokenWindow& tokens,
                                            const std::string& expected, const std::string& help) {
  source::Span span = tokens.spanOf(*tokens.LT(1));
  if (tokens.opensLine(1) || tokens.LA(1) == antlr4::Token::EOF) {
    span = tokens.spanOf(*tokens.LT(-1));
    span.begin = span.end;
  }
  auto& error = workspace
                    .report(Code::Syntax, span,
                            fmt::format("expected {}, found {}", expected, describeNext(tokens)))
                    .help(help);
  if (!help.empty()) adviseOnMismatch(error, tokens, expected);
  const std::string word(tokens.textOf(*tokens.LT(1)));
  if (expected.find("a number") != std::string::npos && workspace.parameterNames.contains(word))
    error.help(fmt::format("did you mean {}?", inQuotes("$" + word)))
        .replace(tokens.spanOf(*tokens.LT(1)), "$" + word);
  return error;
}

}  // namespace drsc::syntax
