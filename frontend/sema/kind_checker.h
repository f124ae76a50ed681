#pragma once

#include <memory>
#include <span>

#include "frontend/sema/context.h"
#include "runtime/model/scenario.h"

// Where the checker's shared part hands over to a fleet's, a project's or an investment's.
namespace drsc::sema {

// The rules of one kind of problem. It gets only statements that may stand at its top level.
class KindChecker {
 public:
  virtual ~KindChecker() = default;

  // Called once, before any add().
  virtual void declare(std::span<const ast::Statement> declarations) = 0;
  virtual void add(ast::Statement&& statement) = 0;
  // The result has meaning only if there are no errors. If so, and `warnsFor` is given, it adds
  // the warnings for that file.
  virtual model::Scenario finish(std::optional<source::FileId> warnsFor) = 0;
};

std::unique_ptr<KindChecker> makeFleetChecker(Context& context);
std::unique_ptr<KindChecker> makeProjectChecker(Context& context);
std::unique_ptr<KindChecker> makeInvestmentChecker(Context& context);

}  // namespace drsc::sema
