#pragma once

#include <optional>
#include <string_view>

#include "frontend/diagnostics/workspace.h"
#include "frontend/syntax/ast.h"
#include "runtime/model/declarations.h"
#include "runtime/model/fraction.h"

namespace drsc::sema {

// Gives written numbers their values. Each method reports what is wrong, and then returns nothing.
// `what` names the quantity in a message, as in "a priority".
class Numbers {
 public:
  explicit Numbers(Workspace& workspace) : workspace_(workspace) {}

  std::optional<std::int64_t> whole(const ast::Number& number, std::string_view what);
  std::optional<std::int64_t> atLeast(std::int64_t least, const ast::Number& number,
                                      std::string_view what);
  std::optional<Fraction> fraction(const ast::Number& number, std::string_view what);
  std::optional<double> real(const ast::Number& number, std::string_view what);
  std::optional<model::Point> point(const ast::Pair& pair, model::Space space);

  // In order, where the end may be `inf`.
  std::optional<Window> interval(std::optional<Time> from, const ast::Number& to, source::Span span,
                                 std::string_view what);

 private:
  bool isPlain(const ast::Number& number, std::string_view what, bool allowsPercent);
  void reportTooLarge(const ast::Number& number, std::string_view limit);

  Workspace& workspace_;
};

}  // namespace drsc::sema
