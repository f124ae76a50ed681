#include "runtime/report/json.h"
#include "runtime/report/text_table.h"

namespace drsc::report {
namespace {

using llvm::StringRef;

std::string namesOf(const InvestmentHistory& history, std::span<const model::InvestmentId> ids) {
  constexpr std::size_t kMostNames = 8;
  std::string text;
  for (const model::InvestmentId id : ids.first(std::min(ids.size(), kMostNames))) {
    text += (text.empty() ? "" : ", ") + history.problem.activities[id].name;
  }
  return ids.size() > kMostNames ? fmt::format("{} and {} more", text, ids.size() - kMostNames)
                                 : text;
}

}  // namespace

void writeJson(const InvestmentHistory& history, const RunLabel& label, llvm::raw_ostream& out) {
  const model::InvestmentProblem& problem = history.problem;
  llvm::json::OStream json(out);
  json.object([&] {
    writeOpening(json, problem.kKind, label, "finished");
    json.attribute("objective", history.end.objective);
    if (history.end.bound != history.end.kNoBound) json.attribute("bound", history.end.bound);
    if (!history.end.remark.empty()) json.attribute("remark", history.end.remark);
    writeList(json, "tasks", problem.activities.ids(), [&](model::InvestmentId id) {
      const std::optional<Time> start = history.starts[id];
      json.attribute("id", StringRef(problem.activities[id].name));
      json.attribute("status", StringRef(wordFor(start ? Status::Completed : Status::Missed)));
      json.attribute("created", problem.horizon.from);
      writeWhole(json, "start", start);
      writeWhole(json, "end", start);
      json.attribute("attempts", start ? 1 : 0);
      if (!start) json.attribute("reason", "not-chosen");
    });
    writeList(json, "periods", history.periods, [&](const InvestmentHistory::Period& period) {
      json.attribute("period", period.time);
      json.attribute("cash", period.cash);
      json.attribute("income", period.income);
    });
  });
  out << '\n';
}

std::string describeObjective(const InvestmentHistory& history) {
  const trace::InvestmentRecord& end = history.end;
  std::string text = fmt::format("{} in cash and income", end.objective);
  if (end.bound == end.kNoBound) return text;
  return text +
         (end.bound == end.objective ? " (optimal)" : fmt::format(" (at most {})", end.bound));
}

void writeSummary(const InvestmentHistory& history, const RunLabel& label, llvm::raw_ostream& out) {
  writeSection("Periods", {"period", "cash", "income", "started"}, "rrrl", history.periods.size(),
               out, [&](std::size_t row) -> Row {
                 const InvestmentHistory::Period& period = history.periods[row];
                 return {std::to_string(period.time), std::to_string(period.cash),
                         std::to_string(period.income), namesOf(history, period.started)};
               });
  out << describeScheduler(label.scheduler, label.seed, 1);
  if (!history.end.remark.empty()) out << "Remark     " << history.end.remark << '\n';
  out << "Objective  " << describeObjective(history) << '\n';
}

}  // namespace drsc::report
