#pragma once

#include <string>

#include "runtime/model/scenario.h"

// Ties a trace or a stored result to its scenario.
namespace drsc::model {

// A hash of what the problem means, imports included: comments, layout and encoding do not count.
// Stored traces hold it, so what is hashed is frozen. A new field must be fed only when it differs
// from its default.
std::string fingerprint(const FleetProblem& problem);
std::string fingerprint(const ProjectProblem& problem);
std::string fingerprint(const InvestmentProblem& problem);

}  // namespace drsc::model
