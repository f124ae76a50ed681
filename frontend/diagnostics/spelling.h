#pragma once

#include <string>
#include <string_view>

#include "frontend/diagnostics/diagnostics.h"

// Users' words in messages: quoting them safely, and guessing what was meant.
namespace drsc::diagnostics {

// Finds the word that was probably meant, among those offered.
class Speller {
 public:
  explicit Speller(std::string_view typed);

  void offer(std::string_view word);
  // Empty if nothing is close.
  const std::string& best() const { return best_; }

  // Adds "did you mean" and its fix, if something is close.
  void suggest(Diagnostic& diagnostic, Span span) const;

 private:
  std::string typed_;
  std::string best_;
  unsigned bestDistance_;
};

// Someone's text in single quotes, cut short if long, and safe to print on a terminal.
std::string inQuotes(std::string_view text);

// Joins the items. A long chain loses its middle.
std::string chainOf(std::span<const std::string> items, std::string_view joint);

// The same length in columns, with control characters made visible.
std::string printable(std::string_view text);

// A name as it must be written in a scenario: in double quotes unless it can stand bare.
std::string spelled(std::string_view name);
std::string inDoubleQuotes(std::string_view name);

}  // namespace drsc::diagnostics
