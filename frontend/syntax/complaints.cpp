#include "frontend/syntax/complaints.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include "DrsParser.h"
#include "frontend/diagnostics/spelling.h"
#include "frontend/syntax/tokens.h"

namespace drsc::syntax {
namespace {

using diagnostics::Code;
using diagnostics::inQuotes;
using P = grammar::DrsParser;

void offerOpeners(diagnostics::Speller& speller) {
  for (const Opener& opener : allOpeners()) speller.offer(opener.word());
}

std::string formHelp(const Opener* opener) {
  return opener == nullptr ? "" : fmt::format("the form is: {}", opener->form);
}

bool isUnit(llvm::StringRef word) {
  constexpr auto kUnits =
      std::to_array<llvm::StringRef>({"s", "seconds", "min", "mins", "minutes", "h", "hour",
                                      "hours", "km", "kmh", "kph", "knots"});
  return llvm::is_contained(kUnits, word.lower());
}

}  // namespace

void complainInStatement(Workspace& workspace, TokenWindow& tokens, antlr4::Parser& parser,
                         const Opener* opener) {
  if (complainOfToken(workspace, tokens)) return;
  const antlr4::misc::IntervalSet expected = parser.getExpectedTokens();
  const std::string_view text = tokens.textOf(*tokens.LT(1));
  const source::Span found = tokens.spanOf(*tokens.LT(1));
  auto& error = complainOfMismatch(workspace, tokens,
                                   expected.contains(std::size_t{P::MISSION})
                                       ? "an event after this time"
                                       : describeExpected(tokens, expected),
                                   formHelp(opener));

  const Opener* reserved = findOpener(tokens.LA(1));
  if (opener == nullptr) {
    diagnostics::Speller speller(text);
    offerOpeners(speller);
    speller.suggest(error, found);
  } else if (reserved != nullptr && !tokens.opensLine(1) &&
             expected.contains(std::size_t{P::NAME})) {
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
  if (goesOn) error.help(formHelp(previous));
  if (tokens.LA(1) != P::NAME) return;
  if (tokens.LA(-1) == P::NUMBER && isUnit(tokens.textOf(*tokens.LT(1)))) {
    error.help(
        "write the number without a unit: times are in the problem's own, and speeds in km/h");
    return;
  }

  diagnostics::Speller speller(tokens.textOf(*tokens.LT(1)));
  offerOpeners(speller);
  const std::size_t token = previous == nullptr ? 0 : previous->token;
  if (token == P::TASK || token == P::CAPABILITY) speller.offer("work");
  if (token == P::TASK) {
    for (const char* word : {"at", "route", "to", "after", "effort"}) speller.offer(word);
  }
  if (token == P::ACTIVITY) {
    for (const char* word : {"uses", "after", "release", "deadline", "cost", "profit"})
      speller.offer(word);
  }
  if (token == P::RESOURCE || token == P::ADD_RESOURCE) {
    for (const char* word : {"skill", "returns", "stationed"}) speller.offer(word);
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
