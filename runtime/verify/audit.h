#pragma once

#include "runtime/trace/reader.h"

// An audit shares the model, its geography and the temporal tools with the simulator, and no
// stepping code.
namespace drsc::verify {

// Each takes the plans from the trace, works out all that must follow from them, and holds each
// record to that. It throws trace::Fault at the first line that is wrong, and otherwise returns the
// outcome, such as "objective 10".
std::string audit(const model::FleetProblem& problem, trace::LineSource lines);
std::string audit(const model::ProjectProblem& problem, trace::LineSource lines);
std::string audit(const model::InvestmentProblem& problem, trace::LineSource lines);

}  // namespace drsc::verify
