#include "frontend/syntax/lexemes.h"

#include "frontend/syntax/keywords.h"
#include "frontend/syntax/parser.h"
#include "frontend/syntax/recipe_ast.h"
#include "frontend/syntax/scanner.h"
#include "frontend/syntax/tokens.h"

namespace drsc::syntax {

std::vector<Lexeme> scan(std::string_view text, Lexer lexer) {
  TextStream stream(text);
  Scanner scanner(stream);
  const auto next = [&] {
    return lexer == Lexer::Quick ? scanner.scan() : Scanned::of(*scanner.nextToken());
  };
  std::vector<Lexeme> lexemes;
  for (Scanned token = next(); token.type != antlr4::Token::EOF; token = next())
    lexemes.push_back(lexemeOf(scanner, token));
  return lexemes;
}

std::optional<std::vector<Lexeme>> parseLexemes(Workspace& workspace, source::FileId file,
                                                Language language) {
  const std::size_t errorsBefore = workspace.diagnostics.errorCount();
  std::vector<Lexeme> lexemes;
  LostNames lostNames;
  try {
    if (language == Language::Recipe) {
      parseRecipe(workspace, file, &lexemes);
    } else {
      parse(
          workspace, file, lostNames, [](ast::Statement&&) {}, &lexemes);
    }
  } catch (const diagnostics::Abandoned&) {
    return std::nullopt;
  }
  if (workspace.diagnostics.errorCount() > errorsBefore) return std::nullopt;
  return lexemes;
}

std::optional<std::string_view> formOf(std::string_view keyword) {
  for (const Opener& opener : allOpeners()) {
    if (opener.word() == keyword) return opener.form;
  }
  return std::nullopt;
}

}  // namespace drsc::syntax
