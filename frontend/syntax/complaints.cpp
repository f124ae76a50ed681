#include "frontend/syntax/complaints.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include "DrsParser.h"
#include "frontend/diagnostics/spelling.h"
#include "frontend/source/encoding.h"

namespace drsc::syntax {
namespace {

using diagnostics::Code;
using diagnostics::inQuotes;
using P = grammar::DrsParser;

std::string describeNext(TokenWindow& tokens) {
  if (tokens.LA(1) == antlr4::Token::EOF) return "the end of the file";
  return inQuotes(tokens.textOf(*tokens.LT(1)));
}

// Returns whether the token is no token of the language at all, and says so.
bool complainOfToken(Workspace& workspace, TokenWindow& tokens) {
  const source::Span span = tokens.spanOf(*tokens.LT(1));
  const std::string_view text = tokens.textOf(*tokens.LT(1));
  switch (tokens.LA(1)) {
    case P::OPEN_STRING:
      workspace.report(Code::Syntax, span, "this quote is not closed on its line");
      return true;
    case P::MALFORMED_NUMBER:
      workspace.report(Code::BadNumber, span, inQuotes(text) + " is neither a number nor a name")
          .help(text.find(':') != std::string_view::npos
                    ? "a time is a count of the problem's units, such as 90 for 1:30"
                    : "write a number without a unit or an exponent, and put a name that starts "
                      "with a digit in double quotes");
      return true;
    case P::STRAY: {
      std::size_t offset = 0;
      const auto c = static_cast<std::uint32_t>(source::takeCodePoint(text, offset));
      auto& error =
          workspace.report(Code::Syntax, span,
                           fmt::format("unexpected character {}{}", inQuotes(text),
                                       c > 0x20 && c < 0x7F ? "" : fmt::format(" (U+{:04X})", c)));
      if (c == ';') error.help("statements need no separator").replace(span, "");
      if (c == '\'' || c == 0x2018 || c == 0x2019) error.help("names go in double quotes");
      if (c == '-' || c == '+') error.help("a sign goes right before its digits");
      if (c == '/')
        error.help("a comment starts with # or //; a name with '/' needs double quotes");
      if (c == 0xB0) error.help("write decimal degrees, with south and west negative");
      return true;
    }
    default: return false;
  }
}

std::string describeExpected(const antlr4::misc::IntervalSet& expected) {
  const auto has = [&](std::size_t token) { return expected.contains(token); };
  if (has(P::MISSION)) return "an event after this time";
  std::string text;
  const auto add = [&](bool isExpected, const char* words) {
    if (isExpected) text += (text.empty() ? "" : " or ") + std::string(words);
  };
  add(has(P::NAME), "a name");
  add(has(P::NUMBER), "a number");
  add(has(P::TO) && !has(P::NAME), "'to'");
  add(has(P::END) && !has(P::NAME), "'end'");
  add(has(P::OPEN_PAREN), "'('");
  add(has(P::CLOSE_PAREN), "')'");
  add(has(P::COMMA) && !has(P::NAME), "','");
  add(has(P::OPEN_BRACE), "'{'");
  return text;
}

void offerOpeners(diagnostics::Speller& speller) {
  for (const Opener& opener : allOpeners()) speller.offer(opener.word());
}

void showForm(diagnostics::Diagnostic& error, const Opener* opener) {
  if (opener != nullptr) error.help(fmt::format("the form is: {}", opener->form));
}

}  // namespace

void complainInStatement(Workspace& workspace, TokenWindow& tokens, antlr4::Parser& parser,
                         const Opener* opener) {
  const bool endsEarly = tokens.opensLine(1) || tokens.LA(1) == antlr4::Token::EOF;
  if (complainOfToken(workspace, tokens)) return;
  const antlr4::misc::IntervalSet expected = parser.getExpectedTokens();
  const std::string_view text = tokens.textOf(*tokens.LT(1));
  const source::Span found = tokens.spanOf(*tokens.LT(1));
  source::Span span = found;
  if (endsEarly) {
    span = tokens.spanOf(*tokens.LT(-1));
    span.begin = span.end;
  }
  auto& error = workspace.report(
      Code::Syntax, span,
      fmt::format("expected {}, found {}", describeExpected(expected), describeNext(tokens)));
  showForm(error, opener);

  const Opener* reserved = findOpener(tokens.LA(1));
  if (opener == nullptr) {
    diagnostics::Speller speller(text);
    offerOpeners(speller);
    speller.suggest(error, found);
  } else if (reserved != nullptr && !endsEarly && expected.contains(std::size_t{P::NAME})) {
    error.help(fmt::format("{} is reserved; as a name it needs double quotes", inQuotes(text)))
        .replace(found, diagnostics::spelled(text));
  }
}

void complainBetweenStatements(Workspace& workspace, TokenWindow& tokens, const Opener* previous) {
  if (complainOfToken(workspace, tokens)) return;
  const source::Span span = tokens.spanOf(*tokens.LT(1));
  const bool goesOn = previous != nullptr && !tokens.opensLine(1);
  auto& error = workspace.report(
      Code::Syntax, span,
      goesOn ? fmt::format("unexpected {} in this {}", describeNext(tokens), previous->word())
             : fmt::format("expected a statement, found {}", describeNext(tokens)));
  if (goesOn) showForm(error, previous);
  if (tokens.LA(1) != P::NAME) return;

  diagnostics::Speller speller(tokens.textOf(*tokens.LT(1)));
  offerOpeners(speller);
  const std::size_t token = previous == nullptr ? 0 : previous->token;
  if (token == P::TASK || token == P::CAPABILITY) speller.offer("work");
  if (token == P::TASK) {
    for (const char* word : {"at", "route", "to", "after"}) speller.offer(word);
  }
  if (token == P::RESOURCE || token == P::ADD_RESOURCE) {
    for (const char* word : {"skill", "returns"}) speller.offer(word);
  }
  speller.suggest(error, span);
}

void complainOfUnclosedBrace(Workspace& workspace, TokenWindow& tokens) {
  // Braces pair off from the inside, which blames the outermost. Indentation knows better.
  struct Open {
    source::Span span;
    std::size_t indent;
  };
  std::vector<Open> open;
  std::optional<source::Span> culprit;
  std::size_t indent = 0;
  tokens.forEachConsumed([&](const antlr4::Token& token, const antlr4::Token& previous) {
    if (token.getLine() != previous.getLine()) {
      indent = token.getCharPositionInLine();
      const bool closes = token.getType() == P::CLOSE_BRACE;
      if (!culprit && !open.empty() &&
          indent < open.back().indent + (closes || indent == 0 ? 0 : 1)) {
        culprit = open.back().span;
      }
    }
    if (token.getType() == P::OPEN_BRACE) open.push_back({tokens.spanOf(token), indent});
    if (token.getType() == P::CLOSE_BRACE) open.pop_back();
  });

  auto& error = workspace.report(Code::UnclosedBrace, culprit.value_or(open.back().span),
                                 "this '{' is never closed");
  if (tokens.LA(1) != antlr4::Token::EOF) {
    error.note(tokens.spanOf(*tokens.LT(1)), "it is still open where this statement begins");
  }
  error.help("add a '}' at the end of its body");
}

}  // namespace drsc::syntax
