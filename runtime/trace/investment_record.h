#pragma once

#include <cstdint>
#include <string>

#include "runtime/model/investment_problem.h"
#include "runtime/trace/sink.h"

// What happened in the run of an investment.
namespace drsc::trace {

// One line of an investment's trace. Its time is the period.
struct InvestmentRecord {
  enum class Event : std::uint8_t { Start, Period, End };

  static constexpr model::Money kNoBound = -1;

  Time time = 0;
  Event event = Event::End;
  model::InvestmentId task;
  model::Money cash = 0;    // after the period's costs
  model::Money income = 0;  // of all that has started
  model::Money objective = 0;
  model::Money bound = kNoBound;
  std::string remark;

  bool operator==(const InvestmentRecord&) const = default;
};

}  // namespace drsc::trace
