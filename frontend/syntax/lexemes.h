#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "frontend/diagnostics/workspace.h"

// Tokens as plain data, for tools that work on the text itself.
namespace drsc::syntax {

enum class Language : std::uint8_t { Scenario, Recipe };

inline Language languageOf(std::string_view path) {
  return path.ends_with(".drsgen") ? Language::Recipe : Language::Scenario;
}

struct Lexeme {
  enum class Kind : std::uint8_t { Keyword, Name, QuotedName, Number, Mark, Malformed };

  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  Kind kind = Kind::Mark;
  // How many levels in it goes, if it opens a statement.
  std::optional<std::uint8_t> depth;

  std::string_view in(std::string_view text) const { return text.substr(begin, end - begin); }
  bool operator==(const Lexeme&) const = default;
};

enum class Lexer : std::uint8_t { Quick, Generated };

// A scenario's tokens, however broken its syntax. None has a depth, and a keyword may be a name.
std::vector<Lexeme> scan(std::string_view text, Lexer lexer = Lexer::Quick);

// The tokens as the parser understood them. Nothing if the workspace has gained syntax errors.
std::optional<std::vector<Lexeme>> parseLexemes(Workspace& workspace, source::FileId file,
                                                Language language);

// The form of the statement that a keyword opens, or else nothing. It starts with the keyword.
std::optional<std::string_view> formOf(std::string_view keyword);

}  // namespace drsc::syntax
