#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "frontend/syntax/ast.h"

// How the language server learns what the checker sees.
namespace drsc::sema {

// An editor's view into the checker. It works on files with errors too.
struct Observer {
  // Gets each top-level statement, those of imported files included.
  std::function<void(const ast::Statement&)> onStatement;

  // The checker lists what it knows about the statement at this place, one sentence each.
  std::optional<source::Span> probe;
  std::vector<std::string> facts;
};

}  // namespace drsc::sema
