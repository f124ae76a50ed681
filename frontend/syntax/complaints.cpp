#include "frontend/syntax/complaints.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include "DrsParser.h"
#include "frontend/diagnostics/spelling.h"
#include "frontend/syntax/number_text.h"
#include "frontend/syntax/tokens.h"

namespace drsc::syntax {
namespace {

using diagnostics::Code;
using diagnostics::inQuotes;
using P = grammar::DrsParser;

void offerOpeners(diagnostics::Speller& speller) {
  for (const Opener& opener : allOpeners()) speller.offer(opener.word());
}

void offerClauses(diagnostics::Speller& speller, const Opener* opener) {
  if (opener == nullptr) return;
  for (const Clause& clause : clausesOf(opener->word())) speller.offer(clause.word());
}

std::string formHelp(const Opener* opener) {
  return opener == nullptr ? "" : fmt::format("the form is: {}", opener->form);
}

// For a word that follows a number, such as "minutes" or "km".
bool adviseOnUnit(Workspace& workspace, TokenWindow& tokens, diagnostics::Diagnostic& error) {
  if (tokens.LA(-1) != P::NUMBER || tokens.LA(1) != P::NAME || tokens.opensLine(1)) return false;
  const source::Span both = tokens.spanOf(*tokens.LT(-1)).through(tokens.spanOf(*tokens.LT(1)));
  if (const std::string meant = respelledTime(workspace.sources.text(both)); !meant.empty()) {
    error.help(fmt::format("did you mean {}?", meant)).replace(both, meant);
    return true;
  }
  const std::string_view advice = adviceOnUnit(workspace.sources.text(both));
  if (!advice.empty()) error.help(std::string(advice));
  return !advice.empty();
}

// For a word that is no slip of the hand, but a guess at what the language might have.
void adviseOnGuess(diagnostics::Diagnostic& error, llvm::StringRef typed) {
  const std::string word = typed.lower();
  const auto [verb, noun] = llvm::StringRef(word).rsplit('-');
  if (noun == "resource" && (verb == "enable" || verb == "repair" || verb == "restore")) {
    error.help(
        "no event ends a breakdown: 'disable-resource RESOURCE DURATION' says how long it lasts");
    return;
  }
  if (noun == "resource" && verb == "same") {
    error.help("to keep two tasks on one resource, give the second the attribute 'with TASK'");
    return;
  }
  std::vector<std::string> related;
  for (const Opener& opener : allOpeners()) {
    const llvm::StringRef known = opener.word();
    if (!noun.empty() && (known == noun || known.rsplit('-').second == noun))
      related.push_back(inQuotes(known));
  }
  if (!related.empty())
    error.help("there is no such word; the language has " + diagnostics::chainOf(related, ", "));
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

  if (!expected.contains(std::size_t{P::NAME}) && adviseOnUnit(workspace, tokens, error)) return;

  const Opener* reserved = findOpener(tokens.LA(1));
  if (opener == nullptr) {
    diagnostics::Speller speller(text);
    offerOpeners(speller);
    const bool isSecondNumber = tokens.LA(-1) == P::NUMBER && tokens.LA(-2) == P::NUMBER &&
                                tokens.LT(-2)->getLine() == tokens.LT(-1)->getLine();
    if (isSecondNumber || (tokens.LA(1) == P::NUMBER && !tokens.opensLine(1)))
      error.help("a time is one word, without spaces, as in 1h30min, 2d8h or 56:00");
    adviseOnGuess(error, text);
    speller.suggest(error, found);
  } else if (reserved != nullptr && !tokens.opensLine(1) &&
             expected.contains(std::size_t{P::NAME})) {
    error.help(fmt::format("{} is reserved; as a name it needs double quotes", inQuotes(text)))
        .replace(found, diagnostics::spelled(text));
  } else if (tokens.LA(1) == P::NAME && expected.contains(std::size_t{P::OPEN_BRACE})) {
    diagnostics::Speller speller(text);
    offerClauses(speller, opener);
    speller.suggest(error, found);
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
  if (tokens.LA(1) != P::NAME || adviseOnUnit(workspace, tokens, error)) return;

  diagnostics::Speller speller(tokens.textOf(*tokens.LT(1)));
  offerOpeners(speller);
  const std::size_t token = previous == nullptr ? 0 : previous->token;
  offerClauses(speller, previous);
  if (token == P::ACTIVITY) {
    for (const char* word : {"cost", "profit"}) speller.offer(word);
  }
  adviseOnGuess(error, tokens.textOf(*tokens.LT(1)));
  speller.suggest(error, span);
}

void complainOfNamelessTask(Workspace& workspace, TokenWindow& tokens, const antlr4::Token& only) {
  workspace
      .report(Code::Syntax, tokens.spanOf(only),
              fmt::format("a task needs a type and then a name, and this one has only {}",
                          inQuotes(tokens.textOf(only))))
      .help("add a name of its own after the type, as in: task rescue lift");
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
