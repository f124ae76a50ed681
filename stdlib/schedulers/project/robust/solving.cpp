#include <algorithm>

#include "stdlib/schedulers/project/robust/candidates.h"
#include "stdlib/schedulers/project/robust/planner.h"
#include "stdlib/schedulers/solver_options.h"

namespace drsc::schedulers::robust {
namespace {

// A small problem is solved to the end.
constexpr std::size_t kMostTasksWithoutGap = 60;
constexpr double kUsualGap = 0.001;
constexpr double kFirstRegret = 0.01;

Chosen solveModel(const Selection& selection, const Formulation& formulation,
                  const milp::Settings& settings) {
  const milp::Result result = milp::solve(formulation.model, settings);
  Chosen chosen = {.bound = result.bound, .isInfeasible = result.isInfeasible};
  if (!result.values) return chosen;
  chosen.flexibility = formulation.model.objectiveOf(*result.values);
  formulation.read(*result.values, chosen.intervals.emplace(selection.instance.size()));
  return chosen;
}

// The solver gets only the intervals of little regret. If its answer is not within the gap of what
// the others could reach, it gets all that could do better.
Chosen solveByRegret(Candidates& candidates, const Budget& budget,
                     const std::function<milp::Settings()>& settingsNow) {
  candidates.price(budget);
  if (candidates.bound < -1e-6) return {.isInfeasible = true};
  double largest = 0;
  for (const Candidates::Interval& interval : candidates.intervals)
    largest = std::max(largest, interval.regret);
  Chosen best = {.bound = candidates.bound};
  for (double regret = kFirstRegret; budget.timeUsed() < 1;) {
    milp::Settings settings = settingsNow();
    settings.isTight = true;
    settings.gap /= 2;
    Chosen chosen = solveModel(candidates.selection, candidates.formulate(regret), settings);
    if (chosen.isInfeasible && regret >= largest) return chosen;
    if (chosen.isInfeasible) {
      regret *= 4;
      continue;
    }
    const double ofOthers = regret >= largest ? 0 : candidates.bound - regret;
    chosen.bound = std::min(*best.bound, std::max(chosen.bound.value_or(INFINITY), ofOthers));
    best.bound = chosen.bound;
    if (!chosen.intervals) break;
    if (!best.intervals || chosen.flexibility > best.flexibility) best = std::move(chosen);
    const double enough = best.flexibility * (1 + 2 * settings.gap) + 1e-7;
    if (ofOthers <= enough) break;
    regret = std::min(candidates.bound - enough + 1e-8, 8 * regret);
  }
  return best;
}

}  // namespace

Formulation formulate(const Selection& selection, Method method, const Options& options) {
  return method == Method::Slots ? slotModel(selection)
                                 : Candidates(selection, !wantsPaperModel(options)).formulate();
}

Chosen solveWhole(const Selection& selection, Method method, const Options& options,
                  const Budget& budget, double share) {
  if (budget.timeUsed() >= 1) return {};
  const auto settingsNow = [&] {
    return solverSettings(options, budget,
                          selection.instance.size() > kMostTasksWithoutGap ? kUsualGap : 0,
                          0.95 * share);
  };
  if (method == Method::Slots) {
    const Formulation formulation = slotModel(selection);
    return solveModel(selection, formulation, settingsNow());
  }
  Candidates candidates(selection, !wantsPaperModel(options));
  Chosen chosen;
  if (wantsPaperModel(options)) {
    const Formulation formulation = candidates.formulate();
    chosen = solveModel(selection, formulation, settingsNow());
  } else {
    chosen = solveByRegret(candidates, budget, settingsNow);
  }
  chosen.isLimited = candidates.isLimited;
  if (chosen.isLimited) chosen.bound.reset();
  return chosen;
}

}  // namespace drsc::schedulers::robust
