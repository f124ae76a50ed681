#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "frontend/syntax/ast.h"

// The text of a number, in any of its forms.
namespace drsc::syntax {

// From a NUMBER token, or a form of `inf`.
ast::Number numberFrom(std::string_view token, bool isPercent, source::Span span);

// Nothing unless the text is one number, and no parameter.
std::optional<ast::Number> parseNumber(std::string_view text, source::Span span);

// "90min" for "90 minutes", "1h30min" for "1h30", "20:30" for "8:30pm". Empty if it is no such
// slip.
std::string respelledTime(std::string_view text);

// For a number with a unit that is no time's, as in "60km" or "55.9 N". Otherwise empty.
std::string_view adviceOnUnit(std::string_view text);

}  // namespace drsc::syntax
