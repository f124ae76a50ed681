#pragma once

#include "frontend/diagnostics/workspace.h"
#include "frontend/syntax/ast.h"
#include "frontend/syntax/lexemes.h"

// A recipe as it was written.
namespace drsc::ast::recipe {

// A number, a name, a name with numbers in brackets, or names in brackets.
struct Value {
  std::vector<Name> names;
  std::vector<Number> numbers;
  Span span;
};

struct Statement {
  enum class Kind : std::uint8_t {
    Let,
    Horizon,
    NumBases,
    NumResources,
    Events,
    Tasks,
    Region,
    Heading,
    Setting
  };

  Kind kind = Kind::Heading;
  Name name;
  std::optional<Name> qualifier;  // the part of a setting's name before its dot
  Value value;                    // a region's corners count as numbers, and its places as names
};

struct File {
  std::vector<Statement> statements;  // without those on a line that has a syntax error
  bool isWhole = true;
};

}  // namespace drsc::ast::recipe

namespace drsc::syntax {

ast::recipe::File parseRecipe(Workspace& workspace, source::FileId file,
                              std::vector<Lexeme>* lexemes = nullptr);

}  // namespace drsc::syntax
