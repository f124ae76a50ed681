#pragma once

#include <llvm/ADT/StringMap.h>

#include <optional>
#include <string>

#include "frontend/diagnostics/workspace.h"
#include "frontend/syntax/parser.h"

// `let`, `$NAME` and --set, in scenarios and recipes.
namespace drsc::sema {

// Makes a file of part of a command line, for diagnostics to point at. The span is that of `word`.
source::Span quoteArgument(Workspace& workspace, std::string_view before, std::string_view word,
                           std::string_view after = {});

// The values that `let` names in one scenario or recipe, as the workspace's variant has set them.
class Parameters {
 public:
  Parameters(Workspace& workspace, const syntax::LostNames& lostNames)
      : workspace_(workspace),
        lostNames_(lostNames),
        firstUse_(workspace.parameterUses.size()),
        firstDiagnostic_(workspace.diagnostics.all().size()) {}

  // The value may name an earlier parameter.
  void define(const ast::Name& name, const ast::Number& value);

  // What a `$NAME` stands for, at the place of its use. Nothing, after an error, if it has no
  // value.
  std::optional<ast::Number> valueOf(const ast::Number& use);
  ast::Number::Form formOf(const ast::Number& use) const;

  // Reports what the variant sets and no `let` in the workspace defines.
  void checkVariant();
  void warnOfUnused(source::FileId file);
  // Adds to each diagnostic the values that its statement was judged with.
  void annotateDiagnostics();

  bool mayBeLost = false;  // so a name without a definition is no fault of its own

 private:
  struct Definition {
    source::Span name;
    std::optional<ast::Number> value;  // its span is where it was given
    std::string text;
  };

  void applyVariant(const std::string& name, Definition& definition);

  Workspace& workspace_;
  const syntax::LostNames& lostNames_;
  std::size_t firstUse_;
  std::size_t firstDiagnostic_;
  llvm::StringMap<Definition> definitions_;
};

}  // namespace drsc::sema
