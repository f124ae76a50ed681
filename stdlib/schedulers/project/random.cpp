#include <algorithm>

#include "runtime/project/tidy_scheduler.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/project/list_scheduler.h"
#include "stdlib/schedulers/project/search.h"

namespace drsc::schedulers {
namespace {

using namespace rcpsp;

// Draws a valid plan: tasks start as early as they can, or idle, or restart for no reason.
class RandomPlanner final : public project::TidyScheduler {
 public:
  explicit RandomPlanner(Options options) : options_(std::move(options)), random_(options_.seed) {}

  void replan(const project::View& view, project::Plan& plan) override {
    constexpr int kDraws = 8;
    Budget budget = budgetFor(options_, false);
    Instance instance(view);
    if (!instance.tighten()) return conclude(instance, {.isProved = true}, plan);
    for (int draw = 0; draw < kDraws; ++draw) {
      Starts starts;
      Starts keys;
      for (const Instance::Task& task : instance.tasks) {
        keys.push_back(random_.between(
            task.starts.from, std::min(task.starts.to, task.starts.from + 2 * task.duration)));
        starts.push_back(random_.chance(0.25) ? keys.back() : kNoTime);
      }
      if (ListScheduler(instance, budget).build(sortedBy(keys), starts))
        return instance.writeTo(plan, starts);
    }
    conclude(instance, findAny(instance, budget), plan);
  }

 private:
  Options options_;
  Random random_;
};

}  // namespace

std::unique_ptr<project::Scheduler> makeProjectRandom(const Options& options) {
  return std::make_unique<RandomPlanner>(options);
}

void addProjectRandom(Entries<model::ProjectProblem>& entries) {
  entries.push_back({"random", "makes any valid plan", makeProjectRandom});
}

}  // namespace drsc::schedulers
