#pragma once

#include <array>

#include "stdlib/schedulers/settings.h"
#include "stdlib/solvers/milp/solver.h"

// The options of the schedulers that build an integer program, and what they make of them.
namespace drsc::schedulers {

inline constexpr std::array<std::string_view, 2> kSolverChoices = {"cbc", "glpk"};
inline constexpr OptionKind kSolver = {"solver", kSolverChoices};
inline constexpr std::array<std::string_view, 2> kModelChoices = {"reduced", "paper"};
inline constexpr OptionKind kModel = {"model", kModelChoices};
inline constexpr OptionKind kGap = {"gap", {}};
inline constexpr std::array kSolverOptions = {kSolver, kModel, kGap};

// Without any limit, a hard model would never come back.
inline constexpr std::uint64_t kUsualNodes = 20'000;

inline bool wantsPaperModel(const Options& options) { return options.choice(kModel) == 1; }

// `share` is of the time that is left.
inline milp::Settings solverSettings(const Options& options, const Budget& budget, double usualGap,
                                     double share = 1) {
  milp::Settings settings = {static_cast<milp::Solver>(options.choice(kSolver))};
  if (const auto left = budget.timeLeft())
    settings.timeLimit = std::chrono::duration_cast<Budget::Clock::duration>(*left * share);
  if (options.iterations || !options.timeLimit)
    settings.nodeLimit = options.iterations.value_or(kUsualNodes);
  settings.gap = options.values.contains(kGap.name) ? options.number(kGap) : usualGap;
  return settings;
}

}  // namespace drsc::schedulers
