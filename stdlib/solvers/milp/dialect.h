#pragma once

#include <llvm/ADT/StringRef.h>

#include <optional>
#include <string>
#include <vector>

#include "stdlib/solvers/milp/solver.h"

// How to call each solver, and how to read what it says.
namespace drsc::milp {

// One call's outcome, in the solver's terms: it minimises, so its bound lies below the objective.
// The bound allows for the digits that the solver left out, but not for its tolerances.
struct Answer {
  std::optional<std::vector<double>> values;
  std::optional<double> bound;
  bool isInfeasible = false;
  bool isComplete = false;  // no limit but the gap has ended the search
};

// The solver reads the model from standard input, and writes the solution to descriptor 3.
struct Dialect {
  const char* program;
  const char* package;
  // Up to this coefficient, its tolerances are worth far less than one unit of a row.
  double largestCoefficient;
  std::vector<std::string> (*arguments)(const Settings& settings, std::optional<double> seconds);
  // `values` has a zero for each variable. Nothing if the solver did not get as far as a verdict.
  std::optional<Answer> (*read)(llvm::StringRef log, llvm::StringRef solution,
                                std::vector<double> values);
  // From the whole lines of the log of a solver that was killed.
  std::optional<double> (*lastBound)(llvm::StringRef log);
};

const Dialect& dialectOf(Solver solver);

}  // namespace drsc::milp
