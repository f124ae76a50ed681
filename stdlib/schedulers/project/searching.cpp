#include <array>
#include <cmath>
#include <utility>

#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/project/search.h"

namespace drsc::schedulers {
namespace {

using namespace rcpsp;

constexpr OptionKind kTolerance = {"tolerance", {}};

// Seeks the least makespan and then, if it minds the plan in force, the least change.
class Searching final : public project::Scheduler {
 public:
  Searching(Options options, bool mindsPlan)
      : options_(std::move(options)), mindsPlan_(mindsPlan), random_(options_.seed) {}

  void replan(const project::View& view, project::Plan& plan) override {
    const bool isFirstCall = !std::exchange(hasPlanned_, true);
    const bool repairs = mindsPlan_ && !isFirstCall;
    Budget budget = budgetFor(options_, isFirstCall);
    Instance instance(view);
    if (repairs) instance.recall(plan);
    if (!instance.tighten()) return conclude(instance, {.isProved = true}, plan);
    Found found = minimiseMakespan(instance, budget, repairs ? 0.6 : 1, random_);
    if (found.starts && repairs) {
      const Time latestEnd =
          instance.makespanOf(*found.starts) + std::llround(options_.number(kTolerance));
      found.starts = minimiseChange(instance, std::move(*found.starts), latestEnd, budget);
    }
    conclude(instance, found, plan);
  }

 private:
  Options options_;
  bool mindsPlan_;
  Random random_;
  bool hasPlanned_ = false;
};

}  // namespace

std::unique_ptr<project::Scheduler> makeCp(const Options& options) {
  return std::make_unique<Searching>(options, true);
}

std::unique_ptr<project::Scheduler> makeProjectReschedule(const Options& options) {
  return std::make_unique<Searching>(options, false);
}

void addCp(Entries<model::ProjectProblem>& entries) {
  static constexpr std::array kOptions = {kTolerance};
  entries.push_back({"cp", "seeks the least makespan, then the least change", makeCp, kOptions});
}

void addProjectReschedule(Entries<model::ProjectProblem>& entries) {
  entries.push_back({"reschedule", "seeks the least makespan afresh", makeProjectReschedule});
}

}  // namespace drsc::schedulers
