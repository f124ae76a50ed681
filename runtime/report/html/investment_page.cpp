#include "runtime/report/html/embedded.h"
#include "runtime/report/html/page.h"

namespace drsc::report {

void writeHtml(const InvestmentHistory& history,
               std::span<const trace::InvestmentRecord> /*records*/, const RunLabel& label,
               llvm::raw_ostream& out) {
  const model::InvestmentProblem& problem = history.problem;
  std::vector<model::InvestmentId> started;
  for (const InvestmentHistory::Period& period : history.periods) {
    started.insert(started.end(), period.started.begin(), period.started.end());
  }
  const auto writeData = [&](llvm::json::OStream& json) {
    writeList(json, "periods", history.periods, [&](const InvestmentHistory::Period& period) {
      json.attribute("cash", period.cash);
      json.attribute("income", period.income);
    });
    writeList(json, "log", started, [&](model::InvestmentId id) {
      const model::Investment& activity = problem.activities[id];
      json.attribute("time", *history.starts[id]);
      json.attribute("name", llvm::StringRef(activity.name));
      json.attribute("text", fmt::format("{} starts: cost {}, profit {}", activity.name,
                                         activity.cost, activity.profit));
    });
  };
  writePage({embedded::activitiesHtml(),
             {embedded::activitiesJs(), embedded::investmentJs()},
             fmt::format("{}; {} of {} started", describeObjective(history), started.size(),
                         problem.activities.size()),
             {problem.horizon.from, problem.horizon.to + 1},
             true},
            label, out, writeData);
}

}  // namespace drsc::report
