#pragma once

#include <span>
#include <string>
#include <string_view>

#include "runtime/model/scenario.h"

namespace llvm {
class raw_ostream;
}

// The model as DRS text, for generators and importers.
namespace drsc::format {

inline constexpr std::size_t kLineWidth = 100;
inline constexpr std::size_t kContinuationIndent = 4;

// Writes DRS text that compiles to the same scenario. Its names must be valid, and unique.
void print(const model::Scenario& scenario, llvm::raw_ostream& out);
void print(const model::FleetProblem& problem, llvm::raw_ostream& out);
void print(const model::ProjectProblem& problem, llvm::raw_ostream& out);
void print(const model::InvestmentProblem& problem, llvm::raw_ostream& out);

// Goes on with a statement at `column`, and breaks its line where the formatter would: before a
// phrase that starts with a space.
void printPhrases(std::span<const std::string> phrases, std::size_t indent, std::size_t column,
                  llvm::raw_ostream& out);

// Writes each line of `text` as a comment, whatever it holds.
void printComment(std::string_view text, llvm::raw_ostream& out);

// The lines for `unit` and `epoch`, where they are not the default.
std::string showCalendar(model::Unit unit, model::Epoch epoch);

std::string show(model::Point point);
std::string show(Window window);

// The shortest decimal that reads back as `value`, without an exponent.
std::string decimal(double value);

}  // namespace drsc::format
