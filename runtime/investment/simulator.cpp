#include "runtime/investment/simulator.h"

#include <fmt/core.h>

#include "runtime/temporal/event_queue.h"

namespace drsc::investment {
namespace {

using model::InvestmentId;
using Record = trace::InvestmentRecord;

enum class Phase : std::uint8_t { Start };

void checkStart(const View& problem, const Plan& plan, InvestmentId id) {
  const Time period = *plan.periods[id];
  const auto broken = [&](const std::string& rule) {
    return InvalidPlan(fmt::format("'{}' is to start in period {}, but {}",
                                   problem.activities[id].name, period, rule));
  };
  if (!problem.horizon.contains(period)) throw broken("that is outside the horizon");
  for (const InvestmentId before : problem.activities[id].after) {
    if (plan.periods[before].value_or(period) < period) continue;
    throw broken(fmt::format("'{}' does not start before then", problem.activities[before].name));
  }
}

// Equations 2.5 and 2.6 of Silva & Ochi.
std::vector<Record> carryOut(const View& problem, const Plan& plan) {
  if (plan.periods.size() != problem.activities.size()) {
    throw InvalidPlan("it must have one entry for each activity");
  }
  temporal::EventQueue<Phase, InvestmentId> queue;
  for (const InvestmentId id : plan.periods.ids()) {
    if (!plan.periods[id]) continue;
    checkStart(problem, plan, id);
    queue.push(*plan.periods[id], Phase::Start, id.index(), id);
  }
  std::vector<Record> records;
  model::Money cash = problem.budget;
  model::Money income = 0;
  for (Time period = problem.horizon.from; period <= problem.horizon.to; ++period) {
    cash += income;
    while (const auto* id = queue.popDue(period, Phase::Start)) {
      cash -= problem.activities[*id].cost;
      income += problem.activities[*id].profit;
      records.push_back({.time = period, .event = Record::Event::Start, .task = *id});
    }
    if (cash < 0) {
      throw InvalidPlan(fmt::format("in period {} it spends {} more than there is", period, -cash));
    }
    records.push_back(
        {.time = period, .event = Record::Event::Period, .cash = cash, .income = income});
  }
  records.push_back({.time = problem.horizon.to,
                     .objective = cash + income,
                     .bound = plan.bound.value_or(Record::kNoBound),
                     .remark = plan.remark});
  return records;
}

}  // namespace

void simulate(const model::InvestmentProblem& problem, Scheduler& scheduler,
              trace::BasicSink<Record>& sink) {
  Plan plan;
  plan.periods.growTo(problem.activities.size());
  const std::vector<Record> records = blamingScheduler(problem.horizon.from, [&] {
    scheduler.replan(problem, plan);
    return carryOut(problem, plan);
  });
  for (const Record& record : records) sink.write(record);
}

}  // namespace drsc::investment
