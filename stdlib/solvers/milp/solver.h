#pragma once

#include <chrono>
#include <optional>

#include "stdlib/solvers/milp/model.h"

// CBC and GLPK, each run as a child process. CBC's own time limit does not interrupt its first LP,
// and GLPK's licence asks that it not be linked.
namespace drsc::milp {

enum class Solver : std::uint8_t { Cbc, Glpk };

struct Settings {
  Solver solver = Solver::Cbc;
  // The solver is asked to stop a little before this, and is killed at it.
  std::optional<std::chrono::steady_clock::duration> timeLimit;
  std::optional<std::uint64_t> nodeLimit;  // GLPK has none
  double gap = 0;                          // a share of the objective that may be given up
  // The LP is nearly whole as it is, so preparations and cuts would cost more than they gain.
  bool isTight = false;
};

// The solvers work in floating point. This claims only what holds in spite of that.
struct Result {
  // Of the best solution found. It meets each row of whole numbers exactly.
  std::optional<std::vector<double>> values;
  std::optional<double> bound;  // on the objective
  bool isInfeasible = false;
  bool lacksPrecision = false;  // a more exact solver could have proved more
};

// Throws Refusal if the solver is not installed.
void requireInstalled(Solver solver);

// Throws std::runtime_error if the solver fails.
Result solve(const Model& model, const Settings& settings);

}  // namespace drsc::milp
