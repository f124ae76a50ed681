#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/report/history.h"

namespace llvm {
class raw_ostream;
}

namespace drsc::report {

// How a run was made.
struct RunLabel {
  std::string_view scheduler;
  std::uint64_t seed = 0;
  std::string_view title;  // any bytes, such as a file's name
  model::Perturbation::Weights weights;
};

// The object that `drsc run --json` prints.
void writeJson(const History& history, const RunLabel& label, llvm::raw_ostream& out);

// "58 of 71 priority"
std::string describeObjective(const History& history);

// For people. Long lists are cut short.
void writeSummary(const History& history, const RunLabel& label, llvm::raw_ostream& out);

}  // namespace drsc::report
