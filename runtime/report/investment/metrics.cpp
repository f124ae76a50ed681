#include "runtime/report/investment/metrics.h"

#include <llvm/Support/JSON.h>

#include "runtime/investment/graph.h"
#include "runtime/report/text_table.h"

namespace drsc::report {

InvestmentMetrics measure(const model::InvestmentProblem& problem) {
  InvestmentMetrics metrics = {.activities = problem.activities.size(), .bound = problem.budget};
  const auto earliest = investment::earliestPeriods(problem);
  for (const model::InvestmentId id : problem.activities.ids()) {
    if (earliest[id] > problem.horizon.to) continue;
    ++metrics.reachable;
    const model::Money gain = investment::gainOf(problem, id, earliest[id]);
    if (gain <= 0) continue;
    ++metrics.profitable;
    metrics.bound += gain;
  }
  return metrics;
}

void writeJson(const InvestmentMetrics& metrics, llvm::raw_ostream& out) {
  llvm::json::OStream json(out);
  json.object([&] {
    json.attribute("format", 1);
    json.attribute("kind", "investment");
    json.attribute("activities", metrics.activities);
    json.attribute("reachable", metrics.reachable);
    json.attribute("profitable", metrics.profitable);
    json.attribute("bound", metrics.bound);
  });
  out << '\n';
}

void writeSummary(const InvestmentMetrics& metrics, llvm::raw_ostream& out) {
  using std::to_string;
  writeTable({{"activities", "reachable", "profitable", "bound"},
              {to_string(metrics.activities), to_string(metrics.reachable),
               to_string(metrics.profitable), to_string(metrics.bound)}},
             "rrrr", out);
}

}  // namespace drsc::report
