#include <fmt/core.h>

#include "runtime/verify/audit.h"

namespace drsc::verify {

std::string audit(const model::InvestmentProblem& problem, trace::LineSource lines) {
  using Event = trace::InvestmentRecord::Event;
  trace::Reader reader(problem, std::move(lines));
  const auto require = [&](bool holds, const std::string& why) {
    if (!holds) throw trace::Fault(reader.line(), why);
  };

  Table<model::InvestmentId, std::optional<Time>> started(problem.activities.size());
  model::Money spent = 0;
  model::Money earned = 0;  // in the periods that are over
  model::Money income = 0;
  for (Time period = problem.horizon.from; period <= problem.horizon.to; ++period) {
    while (reader.peek().event == Event::Start && reader.peek().time == period) {
      const model::InvestmentId id = reader.take().task;
      const model::Investment& activity = problem.activities[id];
      require(!started[id], fmt::format("'{}' has already started", activity.name));
      for (const model::InvestmentId before : activity.after) {
        require(started[before] && *started[before] < period,
                fmt::format("'{}' must start in a later period than '{}'", activity.name,
                            problem.activities[before].name));
      }
      started[id] = period;
      spent += activity.cost;
      income += activity.profit;
      require(spent <= problem.budget + earned,
              fmt::format("there is not enough cash for '{}'", activity.name));
    }
    reader.expect({.time = period,
                   .event = Event::Period,
                   .cash = problem.budget + earned - spent,
                   .income = income});
    earned += income;
  }

  const trace::InvestmentRecord last = reader.peek();
  const model::Money objective = problem.budget + earned - spent;
  reader.expect({.time = problem.horizon.to,
                 .objective = objective,
                 .bound = last.bound,
                 .remark = last.remark});
  require(last.bound == last.kNoBound || last.bound >= objective, "the run beats its own bound");
  reader.finish();
  return fmt::format("objective {}", objective);
}

}  // namespace drsc::verify
