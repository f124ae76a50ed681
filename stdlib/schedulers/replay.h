#pragma once

#include "runtime/trace/reader.h"
#include "stdlib/schedulers/entry.h"

// The schedulers behind `run --replay`.
namespace drsc::schedulers {

// Each makes the decisions that a trace records, which must have passed its audit. It keeps the
// line of its latest plan in `planLine`, which like the reader must outlive it.
std::unique_ptr<fleet::Scheduler> makeReplay(const model::FleetProblem& problem,
                                             trace::Reader<model::FleetProblem>& reader,
                                             std::size_t& planLine);
std::unique_ptr<project::Scheduler> makeReplay(const model::ProjectProblem& problem,
                                               trace::Reader<model::ProjectProblem>& reader,
                                               std::size_t& planLine);
std::unique_ptr<investment::Scheduler> makeReplay(const model::InvestmentProblem& problem,
                                                  trace::Reader<model::InvestmentProblem>& reader,
                                                  std::size_t& planLine);

}  // namespace drsc::schedulers
