#pragma once

#include "runtime/model/fraction.h"
#include "runtime/model/project_problem.h"

// Draws the random projects of `drsc gen taskgraph`.
namespace drsc::generators {

struct TaskGraphOptions {
  std::size_t tasks = 50;
  Fraction slack = Fraction::one();
  std::size_t pools = 4;
  std::int64_t capacity = 3;
  Window width = {4, 10};  // tasks in a layer
};

// The layered random graphs of Hanák & Kandasamy, section 4.2.
model::ProjectProblem generateTaskGraph(const TaskGraphOptions& options, std::uint64_t seed);

}  // namespace drsc::generators
