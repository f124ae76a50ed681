#include <algorithm>

#include "runtime/project/tidy_scheduler.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/project/budgets.h"
#include "stdlib/schedulers/project/cause.h"
#include "stdlib/schedulers/project/last_resort.h"
#include "stdlib/schedulers/project/list_scheduler.h"
#include "stdlib/schedulers/project/pauses.h"
#include "stdlib/schedulers/project/search.h"

namespace drsc::schedulers {
namespace {

using namespace rcpsp;

// Draws a valid plan: tasks start as early as they can, or idle, or pause or restart for no reason,
// and are booked for any duration that is possible.
class RandomPlanner final : public project::TidyScheduler {
 public:
  explicit RandomPlanner(Options options) : options_(std::move(options)), random_(options_.seed) {}

  void replan(const project::View& view, project::Plan& plan) override {
    Budget budget = budgetFor(options_, false);
    const project::Remainder left = view.remainder();
    if (const Shapes shapes = drawShapes(view, left); !shapes.empty()) {
      Instance drawn(view, left, shapes);
      if (drawn.tighten() && drawStarts(drawn, budget, plan)) return;
    }
    Instance instance = cutInstance(view, plan);
    if (!instance.tighten()) {
      conclude(instance, {.isProved = true}, plan);
    } else if (!drawStarts(instance, budget, plan)) {
      conclude(instance, findAny(instance, budget), plan);
    }
    tryLastResort(view, plan, budget, Resort::LastingPlan);
  }

 private:
  // None if there is nothing to choose.
  Shapes drawShapes(const project::View& view, const project::Remainder& left) {
    Shapes shapes;
    for (std::size_t i = 0; i < left.activities.size(); ++i) {
      const model::ActivityId id = left.activities[i];
      const model::Activity& activity = view.situation.activity(id);
      if (!activity.range && !activity.isResumable) continue;
      if (shapes.empty()) shapes = expectedShapes(view, left);
      const Window bookable = view.bookableDurations(id);
      const Duration work = random_.between(bookable.from, bookable.to);
      shapes[i].work = {work, work};
      if (!activity.isResumable) continue;
      for (Duration cut = 0; cut < work && random_.chance(0.5);)
        shapes[i].cuts.push_back(cut = random_.between(cut + 1, work));
      shapes[i].startsAfresh = view.standings[id].isUnderWay() && random_.chance(0.1);
    }
    return shapes;
  }

  bool drawStarts(const Instance& instance, Budget& budget, project::Plan& plan) {
    constexpr int kDraws = 8;
    for (int draw = 0; draw < kDraws; ++draw) {
      Starts starts;
      Starts keys;
      for (const Instance::Task& task : instance.tasks) {
        keys.push_back(random_.between(
            task.starts.from, std::min(task.starts.to, task.starts.from + 2 * task.duration)));
        starts.push_back(random_.chance(0.25) ? keys.back() : kNoTime);
      }
      if (!ListScheduler(instance, budget).build(sortedBy(keys), starts)) continue;
      instance.writeTo(plan, starts);
      return true;
    }
    return false;
  }

  Options options_;
  Random random_;
};

}  // namespace

std::unique_ptr<project::Scheduler> makeProjectRandom(const Options& options) {
  return namingCauses(std::make_unique<RandomPlanner>(options), options);
}

void addProjectRandom(Entries<model::ProjectProblem>& entries) {
  entries.push_back({"random", "makes any valid plan", makeProjectRandom});
}

}  // namespace drsc::schedulers
