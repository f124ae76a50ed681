#include <array>
#include <cmath>
#include <utility>

#include "runtime/project/tidy_scheduler.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/project/budgets.h"
#include "stdlib/schedulers/project/by_name.h"
#include "stdlib/schedulers/project/cause.h"
#include "stdlib/schedulers/project/last_resort.h"
#include "stdlib/schedulers/project/pauses.h"
#include "stdlib/schedulers/project/ranges/guard.h"
#include "stdlib/schedulers/project/repair.h"
#include "stdlib/schedulers/project/search.h"

namespace drsc::schedulers {
namespace {

using namespace rcpsp;

constexpr OptionKind kTolerance = {"tolerance", {}};

// Seeks the least makespan, and then the least change: to the plan in force if it minds that, and
// else only to the work that is under way. If it minds the plan, it also minds the ranges.
class Searching final : public project::TidyScheduler {
 public:
  Searching(Options options, bool mindsPlan)
      : options_(std::move(options)),
        mindsPlan_(mindsPlan),
        random_(options_.seed),
        guard_(options_, std::llround(options_.number(kTolerance))) {}

  void replan(const project::View& view, project::Plan& plan) override {
    const bool isFirstCall = !std::exchange(hasPlanned_, true);
    if (mindsPlan_ && guard_.replan(view, plan, isFirstCall)) return;
    Budget budget = budgetFor(options_, isFirstCall);
    search(view, plan, budget);
    tryLastResort(view, plan, budget, Resort::LastingPlan);
  }

 private:
  void search(const project::View& view, project::Plan& plan, Budget& budget) {
    Instance instance = cutInstance(view, plan);
    instance.recall(plan);
    bool repairs = false;
    for (Instance::Task& task : instance.tasks) {
      if (!mindsPlan_ && !view.standings[task.id].isUnderWay()) task.previous = kNoTime;
      repairs |= task.previous != kNoTime;
    }
    if (!instance.tighten()) return conclude(instance, {.isProved = true}, plan);
    const Found found = searchByName(instance, view.situation, [&](const Instance& named) {
      if (!repairs) return minimiseMakespan(named, budget, 1, random_);
      Found best = minimiseMakespan(named, budget, mindsPlan_ ? 0.6 : 0.9, random_,
                                    shiftRight(named, budget));
      if (!best.starts) return best;
      const Time latestEnd =
          named.makespanOf(*best.starts) + std::llround(options_.number(kTolerance));
      best.starts = minimiseChange(named, std::move(*best.starts), latestEnd, budget);
      return best;
    });
    conclude(instance, found, plan);
  }

  Options options_;
  bool mindsPlan_;
  Random random_;
  ranges::Guard guard_;
  bool hasPlanned_ = false;
};

}  // namespace

std::unique_ptr<project::Scheduler> makeCp(const Options& options) {
  return namingCauses(std::make_unique<Searching>(options, true), options);
}

std::unique_ptr<project::Scheduler> makeProjectReschedule(const Options& options) {
  return namingCauses(std::make_unique<Searching>(options, false), options);
}

void addCp(Entries<model::ProjectProblem>& entries) {
  static constexpr std::array kOptions = {kTolerance};
  entries.push_back({"cp", "seeks the least makespan, then the least change", makeCp, kOptions});
}

void addProjectReschedule(Entries<model::ProjectProblem>& entries) {
  entries.push_back({"reschedule", "seeks the least makespan afresh", makeProjectReschedule});
}

}  // namespace drsc::schedulers
