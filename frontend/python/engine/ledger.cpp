#include "frontend/python/engine/ledger.h"

#include <algorithm>
#include <utility>

#include "runtime/fleet/scoring.h"

namespace drsc::python {

double gainOf(model::Objective objective, const model::Score& score) {
  const double value = static_cast<double>(score.whole) + Fraction{score.millionths}.asDouble();
  return objective == model::Objective::Lateness ? 0 - value : value;
}

double Ledger::total(const fleet::View& view, const fleet::Plan& plan) {
  std::ranges::sort(touched_);
  touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());
  for (const fleet::MissionRef mission : touched_) {
    gains_.growTo(mission.index() + 1);
    const double gain = gainOf(view.declarations().objective, scoreOf(view, plan, mission));
    total_ += gain - std::exchange(gains_[mission], gain);
  }
  touched_.clear();
  return total_;
}

// A ref counts in order of appearance, as the history's lists do.
model::Score Ledger::scoreOf(const fleet::View& view, const fleet::Plan& plan,
                             fleet::MissionRef ref) const {
  const fleet::Mission& mission = view.mission(ref);
  const report::MissionHistory& past = history_.missions[history_.missionsInOrder[ref.index()]];
  model::Score score;
  switch (view.declarations().objective) {
    case model::Objective::Priority:
      if (past.status != report::Status::Removed && !past.isRefused &&
          isCarriedOut(view, plan, mission))
        score.whole = mission.priority;
      break;
    case model::Objective::Quality: addQualityOf(view, plan, mission, score); break;
    case model::Objective::Lateness:
      for (const fleet::TaskRef task : mission.tasks) {
        if (view.task(task).state == fleet::TaskState::Removed) {
          score.whole +=
              mission.priority * history_.latenessOf(history_.tasksInOrder[task.index()]);
          continue;
        }
        // One that is not planned has so far cost only its wait.
        const auto attempt = countedAttempt(view, plan, task);
        score.addLateness(mission.priority, view.task(task).due,
                          std::min(attempt ? attempt->start : view.now(), view.horizon().to));
      }
  }
  return score;
}

}  // namespace drsc::python
