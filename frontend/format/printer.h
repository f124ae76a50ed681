#pragma once

#include <string>
#include <string_view>

#include "runtime/model/scenario.h"

namespace llvm {
class raw_ostream;
}

namespace drsc::format {

inline constexpr std::size_t kLineWidth = 100;
inline constexpr std::size_t kContinuationIndent = 4;

// Writes DRS text that compiles to the same scenario. Its names must be valid, and unique.
void print(const model::Scenario& scenario, llvm::raw_ostream& out);

// Writes each line of `text` as a comment, whatever it holds.
void printComment(std::string_view text, llvm::raw_ostream& out);

std::string show(model::Point point);
std::string show(Window window);

// The shortest decimal that reads back as `value`, without an exponent.
std::string decimal(double value);

}  // namespace drsc::format
