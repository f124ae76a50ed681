#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "runtime/report/fleet/history.h"
#include "runtime/report/investment/history.h"
#include "runtime/report/project/history.h"

namespace llvm {
class raw_ostream;
}

// The reports of one run, each with an overload for each kind of problem.
namespace drsc::report {

// How a run was made.
struct RunLabel {
  std::string_view scheduler;
  std::uint64_t seed = 0;
  std::string_view title;  // any bytes, such as a file's name
  model::Perturbation::Weights weights;
};

// Empty, and ready for the run's records.
inline History historyOf(const model::FleetProblem& problem) { return History(problem); }
inline ProjectHistory historyOf(const model::ProjectProblem& problem) {
  return ProjectHistory(problem);
}
inline InvestmentHistory historyOf(const model::InvestmentProblem& problem) {
  return InvestmentHistory(problem);
}

// The object that `drsc run --json` prints.
void writeJson(const History& history, const RunLabel& label, llvm::raw_ostream& out);
void writeJson(const ProjectHistory& history, const RunLabel& label, llvm::raw_ostream& out);
void writeJson(const InvestmentHistory& history, const RunLabel& label, llvm::raw_ostream& out);

// "58 of 71 priority"
std::string describeObjective(const History& history);
std::string describeObjective(const ProjectHistory& history);
std::string describeObjective(const InvestmentHistory& history);

// For people. Long lists are cut short.
void writeSummary(const History& history, const RunLabel& label, llvm::raw_ostream& out);
void writeSummary(const ProjectHistory& history, const RunLabel& label, llvm::raw_ostream& out);
void writeSummary(const InvestmentHistory& history, const RunLabel& label, llvm::raw_ostream& out);

// One page that needs nothing else, and replays the run.
void writeHtml(const History& history, std::span<const trace::Record> records,
               const RunLabel& label, llvm::raw_ostream& out);
void writeHtml(const ProjectHistory& history, std::span<const trace::ProjectRecord> records,
               const RunLabel& label, llvm::raw_ostream& out);
void writeHtml(const InvestmentHistory& history, std::span<const trace::InvestmentRecord> records,
               const RunLabel& label, llvm::raw_ostream& out);

}  // namespace drsc::report
