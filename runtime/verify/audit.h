#pragma once

#include "runtime/trace/reader.h"

// An audit shares the model and its geography with the simulator, and no stepping code.
namespace drsc::verify {

struct Findings {
  trace::Header header;
  model::Score objective;
};

// Takes the plans from the trace, works out all that must follow from them, and holds each record
// to that. Throws trace::Fault at the first line that is wrong.
Findings audit(const model::FleetProblem& problem, trace::LineSource lines);

}  // namespace drsc::verify
