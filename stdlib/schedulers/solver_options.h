#pragma once

#include "stdlib/schedulers/options.h"
#include "stdlib/solvers/milp/solver.h"

// What the schedulers that build an integer program make of their options.
namespace drsc::schedulers {

// Without any limit, a hard model would never come back.
inline constexpr std::uint64_t kUsualNodes = 20'000;

inline bool wantsPaperModel(const Options& options) { return options.choice(kModelOption) == 1; }

// `share` is of the time that is left.
inline milp::Settings solverSettings(const Options& options, const Budget& budget, double usualGap,
                                     double share = 1) {
  milp::Settings settings = {static_cast<milp::Solver>(options.choice(kSolverOption))};
  if (const auto left = budget.timeLeft())
    settings.timeLimit = std::chrono::duration_cast<Budget::Clock::duration>(*left * share);
  if (options.iterations || !options.timeLimit)
    settings.nodeLimit = options.iterations.value_or(kUsualNodes);
  settings.gap = options.values.contains(kGapOption.name) ? options.number(kGapOption) : usualGap;
  return settings;
}

}  // namespace drsc::schedulers
