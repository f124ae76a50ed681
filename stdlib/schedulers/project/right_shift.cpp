#include <algorithm>
#include <optional>
#include <utility>

#include "runtime/project/tidy_scheduler.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/project/budgets.h"
#include "stdlib/schedulers/project/by_name.h"
#include "stdlib/schedulers/project/cause.h"
#include "stdlib/schedulers/project/chains.h"
#include "stdlib/schedulers/project/guesses.h"
#include "stdlib/schedulers/project/last_resort.h"
#include "stdlib/schedulers/project/pauses.h"
#include "stdlib/schedulers/project/repair.h"
#include "stdlib/schedulers/project/search.h"

namespace drsc::schedulers {
namespace {

using namespace rcpsp;

// Starts nothing earlier than planned, and keeps the order in which tasks pass on each pool's
// units.
class RightShift final : public project::TidyScheduler {
 public:
  explicit RightShift(Options options) : options_(std::move(options)), random_(options_.seed) {}

  void replan(const project::View& view, project::Plan& plan) override {
    const bool isFirstCall = !std::exchange(hasPlanned_, true);
    Budget budget = budgetFor(options_, isFirstCall);
    guesses_.takeBack(view, plan);
    Instance instance = cutInstance(view, plan);
    instance.recall(plan);
    Found found = {.isProved = true};
    const auto begin = [&](const Instance& named) {
      return minimiseMakespan(named, budget, 1, random_);
    };
    if (instance.tighten())
      found =
          isFirstCall ? searchByName(instance, view.situation, begin) : repair(instance, budget);
    conclude(instance, found, plan);
    if (!found.starts && !found.isProved && !isFirstCall)
      plan.report.remark = "it found no way to mend the plan by shifts to the right";
    tryLastResort(view, plan, budget, isFirstCall ? Resort::AnyPlan : Resort::Verdict);
    if (plan.report.verdict != project::Verdict::Scheduled) return;
    planned_.growTo(view.standings.size());
    for (const Instance::Task& task : instance.tasks) {
      // One that may pause gives up its units at any time, so it holds no place in the order.
      const project::Course course = courseOf(view, task.id, plan.bookings[task.id]);
      planned_[task.id] = view.situation.activity(task.id).isResumable
                              ? Window{0, 0}
                              : Window{course.start, course.end};
    }
  }

 private:
  Found repair(Instance instance, Budget& budget) const {
    std::vector<Window> spans;
    for (Instance::Task& task : instance.tasks) {
      task.starts.from = std::max(task.starts.from, task.previous);
      spans.push_back(planned_.contains(task.id) ? planned_[task.id] : Window{0, 0});
    }
    Instance ordered = instance;
    for (const auto& [earlier, later] : handovers(instance, spans))
      ordered.addLag(earlier, later, instance.tasks[earlier].duration);
    // An event can contradict the order, which then has to give way.
    for (Instance* attempt : {&ordered, &instance}) {
      if (!attempt->tighten()) continue;
      auto starts = shiftRight(*attempt, budget);
      if (!starts && (starts = findAny(*attempt, budget).starts)) {
        starts = minimiseChange(*attempt, std::move(*starts), kForever, budget);
      }
      if (starts) return {std::move(starts)};
    }
    return {};
  }

  Options options_;
  Random random_;
  bool hasPlanned_ = false;
  Guesses guesses_;
  Table<model::ActivityId, Window> planned_;  // with the durations of that time
};

}  // namespace

std::unique_ptr<project::Scheduler> makeRightShift(const Options& options) {
  return namingCauses(std::make_unique<RightShift>(options), options);
}

void addRightShift(Entries<model::ProjectProblem>& entries) {
  entries.push_back({"right-shift", "keeps the order, and only postpones", makeRightShift});
}

}  // namespace drsc::schedulers
