#pragma once

#include <optional>
#include <vector>

#include "runtime/trace/investment_record.h"

// Gathers an investment's trace for the summary, the JSON and the page.
namespace drsc::report {

// An investment's run. Complete after the `end` record.
struct InvestmentHistory final : trace::BasicSink<trace::InvestmentRecord> {
  struct Period {
    Time time = 0;
    model::Money cash = 0;
    model::Money income = 0;
    std::vector<model::InvestmentId> started;
  };

  explicit InvestmentHistory(const model::InvestmentProblem& played)
      : problem(played), starts(played.activities.size()) {}

  void write(const trace::InvestmentRecord& record) override {
    using Kind = trace::InvestmentRecord::Event;
    if (record.event == Kind::End) {
      end = record;
      return;
    }
    if (periods.empty() || periods.back().time != record.time) periods.push_back({record.time});
    periods.back().cash = record.cash;
    periods.back().income = record.income;
    if (record.event != Kind::Start) return;
    starts[record.task] = record.time;
    periods.back().started.push_back(record.task);
  }

  const model::InvestmentProblem& problem;
  Table<model::InvestmentId, std::optional<Time>> starts;
  std::vector<Period> periods;
  trace::InvestmentRecord end;
};

}  // namespace drsc::report
