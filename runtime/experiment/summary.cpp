#include <fmt/core.h>
#include <llvm/Support/raw_ostream.h>

#include "runtime/experiment/analysis.h"
#include "runtime/report/text_table.h"

namespace drsc::experiment {
namespace {

using report::Row;

std::string show(std::optional<double> value, int decimals = 2) {
  return value ? fmt::format("{:.{}f}", *value, decimals) : "-";
}

std::string showInterval(const Estimate& estimate) {
  if (!estimate.low) return "-";
  return fmt::format("{} to {}", show(*estimate.low), show(*estimate.high));
}

}  // namespace

std::vector<Row> schedulerRows(const Analysis& analysis) {
  const bool isProject = analysis.results.kind == model::ProjectProblem::kKind;
  std::vector<Row> rows = {{"scheduler", analysis.results.objective, "95% interval", "finished",
                            isProject ? "moved" : "perturbation", "median ms", "worst ms"}};
  for (const Analysis::Scheduler& it : analysis.schedulers) {
    rows.push_back({it.name, show(it.objective.mean), showInterval(it.objective),
                    fmt::format("{} of {}", it.runs - it.failed - it.unscheduled, it.runs),
                    show(it.stability.mean, 1), show(it.medianMs, 3), show(it.worstMs, 3)});
  }
  return rows;
}

std::vector<Row> pairRows(const Analysis& analysis) {
  std::vector<Row> rows = {
      {"a - b", "difference", "95% interval", "p", "a wins", "ties", "b wins"}};
  for (const Analysis::Pair& it : analysis.pairs) {
    rows.push_back({fmt::format("{} - {}", it.a, it.b), show(it.difference.mean),
                    showInterval(it.difference),
                    it.adjustedP.value_or(1) < 0.0001 ? "<0.0001" : show(it.adjustedP, 4),
                    std::to_string(it.wins), std::to_string(it.ties), std::to_string(it.losses)});
  }
  return rows;
}

std::string describeMethod(const Analysis& analysis) {
  const Results& results = analysis.results;
  std::string text = fmt::format("{}, {}. {} is better. The unit is the {}.",
                                 report::counted(results.scenarios, "scenario"),
                                 report::counted(results.seeds, "seed"),
                                 results.isLowerBetter ? "Lower" : "Higher", analysis.unit());
  if (!analysis.pairs.empty())
    text += "\np is from a paired t-test, with Holm's correction for all pairs.";
  for (const Analysis::Scheduler& scheduler : analysis.schedulers) {
    if (scheduler.failed + scheduler.unscheduled == 0) continue;
    return text +
           "\nA mean covers only finished runs, so compare by the pairs, which cover those that "
           "both have finished.";
  }
  return text;
}

void writeSummary(const Analysis& analysis, llvm::raw_ostream& out) {
  report::writeTable(schedulerRows(analysis), "lrrrrrr", out);
  if (!analysis.pairs.empty()) report::writeTable(pairRows(analysis), "lrrrrrr", out << '\n');
  out << '\n' << describeMethod(analysis) << '\n';
}

}  // namespace drsc::experiment
