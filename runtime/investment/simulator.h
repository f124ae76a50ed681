#pragma once

#include "runtime/investment/scheduler.h"
#include "runtime/trace/investment_record.h"

// Runs an investment: one call of the scheduler, and then each period's cash and income.
namespace drsc::investment {

// Plays a checked problem against a scheduler, and tells `sink` all that happens.
void simulate(const model::InvestmentProblem& problem, Scheduler& scheduler,
              trace::BasicSink<trace::InvestmentRecord>& sink);

}  // namespace drsc::investment
