#pragma once

#include "runtime/model/investment_problem.h"

namespace llvm {
class raw_ostream;
}

// What `drsc metrics` says of an investment, without a run.
namespace drsc::report {

// How much there is to choose from. docs/investment.md defines each figure.
struct InvestmentMetrics {
  std::size_t activities = 0;
  std::size_t reachable = 0;
  std::size_t profitable = 0;
  model::Money bound = 0;
};

InvestmentMetrics measure(const model::InvestmentProblem& problem);
void writeJson(const InvestmentMetrics& metrics, llvm::raw_ostream& out);
void writeSummary(const InvestmentMetrics& metrics, llvm::raw_ostream& out);

}  // namespace drsc::report
