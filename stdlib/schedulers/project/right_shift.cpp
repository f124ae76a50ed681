#include <algorithm>
#include <utility>

#include "runtime/project/tidy_scheduler.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/project/chains.h"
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
    Instance instance(view);
    instance.recall(plan);
    if (!instance.tighten()) return conclude(instance, {.isProved = true}, plan);
    const Found found =
        isFirstCall ? minimiseMakespan(instance, budget, 1, random_) : repair(instance, budget);
    conclude(instance, found, plan);
    if (!found.starts && !isFirstCall)
      plan.report.remark = "it found no way to mend the plan by shifts to the right";
    if (!found.starts) return;
    planned_.growTo(view.standings.size());
    for (std::size_t i = 0; i < instance.size(); ++i) {
      planned_[instance.tasks[i].id] =
          Window{0, instance.tasks[i].duration}.shifted((*found.starts)[i]);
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
  Table<model::ActivityId, Window> planned_;  // with the durations of that time
};

}  // namespace

std::unique_ptr<project::Scheduler> makeRightShift(const Options& options) {
  return std::make_unique<RightShift>(options);
}

void addRightShift(Entries<model::ProjectProblem>& entries) {
  entries.push_back({"right-shift", "keeps the order, and only postpones", makeRightShift});
}

}  // namespace drsc::schedulers
