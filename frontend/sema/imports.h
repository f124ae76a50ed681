#pragma once

#include <set>
#include <string>
#include <vector>

#include "frontend/sema/context.h"

// Follows `import` to files and standard modules.
namespace drsc::sema {

// Gathers the declarations of a file and of all that it imports, each file once.
class DeclarationGatherer {
 public:
  DeclarationGatherer(Context& context, source::FileId root);

  void add(ast::Statement&& statement);
  const std::vector<ast::Statement>& gathered() const { return declarations_; }
  std::vector<ast::Statement> take() { return std::move(declarations_); }

 private:
  void importModule(const ast::Name& name);
  void importFile(const ast::Name& name);
  bool enter(const std::string& identity, const ast::Name& name);
  void read(std::optional<source::FileId> file, const ast::Name& name);

  Context& context_;
  std::vector<ast::Statement> declarations_;
  std::vector<std::string> open_;  // the chain of imports being read
  std::set<std::string> seen_;
};

}  // namespace drsc::sema
