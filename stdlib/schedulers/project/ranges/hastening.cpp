#include "stdlib/schedulers/project/ranges/hastening.h"

#include <algorithm>

#include "stdlib/schedulers/project/budgets.h"
#include "stdlib/schedulers/project/chains.h"
#include "stdlib/schedulers/project/repair.h"
#include "stdlib/schedulers/project/search.h"

namespace drsc::schedulers::ranges {
namespace {

constexpr Time kWeightOfLikely = 2;  // against 1 for the worst case

// The earliest starts for `instance` that pass on each pool's units in the same order as these do
// for `source`, which has the same tasks. It can fail.
std::optional<Starts> inOrderOf(const Instance& source, const Starts& starts,
                                const Instance& instance, Budget& budget) {
  std::vector<Window> spans;
  spans.reserve(starts.size());
  for (std::size_t i = 0; i < starts.size(); ++i)
    spans.push_back({starts[i], starts[i] + source.tasks[i].duration});
  Instance chained = instance;
  for (const auto& [earlier, later] : handovers(source, spans))
    chained.addLag(earlier, later, instance.tasks[earlier].duration);
  budget.spend(300 * starts.size());
  if (!chained.tighten(kForever)) return std::nullopt;
  Starts earliest;
  earliest.reserve(starts.size());
  for (const Instance::Task& task : chained.tasks) earliest.push_back(task.starts.from);
  // Jobs, and capacities that change, may still hold some back.
  if (!rcpsp::ListScheduler(instance, budget).build(rcpsp::sortedBy(earliest), earliest))
    return std::nullopt;
  return earliest;
}

// The worst case hardly minds a task that idles, but it would cost time in every other.
Starts leftJustified(const Instance& instance, Starts starts, Budget& budget) {
  const Time makespan = instance.makespanOf(starts);
  Starts listed(starts.size(), kNoTime);
  if (rcpsp::ListScheduler(instance, budget).build(rcpsp::sortedBy(starts), listed) &&
      instance.makespanOf(listed) <= makespan)
    return listed;
  // Among maximum lags that often fails.
  if (auto ordered = inOrderOf(instance, starts, instance, budget);
      ordered && instance.makespanOf(*ordered) <= makespan)
    starts = std::move(*ordered);
  Instance eager = instance;
  for (Instance::Task& task : eager.tasks) task.previous = task.starts.from;
  pullBack(eager, starts, budget);
  return starts;
}

Starts shortened(Instance instance, const Starts& starts, Budget& whole, double share,
                 Random& random) {
  instance.tighten(instance.makespanOf(starts));
  Budget budget = rcpsp::portionOf(whole, share);
  Starts found = *minimiseMakespan(instance, budget, 0.9, random, starts).starts;
  if (found != starts) found = leftJustified(instance, std::move(found), budget);
  rcpsp::charge(whole, budget);
  return found;
}

Instance likelyInstance(const project::View& view, const project::Remainder& left, Shapes shapes,
                        Budget& budget) {
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const Duration expected = view.situation.activity(left.activities[i]).duration;
    const Duration work = std::clamp(expected, shapes[i].work.from, shapes[i].work.to);
    shapes[i].work = {work, work};
  }
  return guarded(view, left, std::move(shapes), budget);
}

}  // namespace

Starts hasten(const project::View& view, const project::Remainder& left, const Shapes& shapes,
              const Schedule& schedule, Budget& budget, Random& random) {
  const Instance& worst = schedule.instance;
  Starts best = leftJustified(worst, schedule.starts, budget);
  if (budget.used() >= 1) return best;
  Instance likely = likelyInstance(view, left, shapes, budget);
  // With cuts or followers the two have different tasks.
  const bool isComparable = worst.size() == worst.activityCount() && likely.tighten(kForever);
  std::optional<Starts> bestIfLikely;
  if (isComparable) bestIfLikely = inOrderOf(worst, best, likely, budget);
  if (!bestIfLikely) return shortened(worst, best, budget, 1, random);

  bestIfLikely = leftJustified(likely, *bestIfLikely, budget);
  // The likely case knows nothing of the waits that keep a plan safe, so the worst counts too.
  const auto consider = [&](const Starts& starts, const Starts& ifLikely) {
    if (kWeightOfLikely * likely.makespanOf(ifLikely) + worst.makespanOf(starts) >=
        kWeightOfLikely * likely.makespanOf(*bestIfLikely) + worst.makespanOf(best))
      return;
    best = starts;
    bestIfLikely = ifLikely;
  };
  if (const Starts starts = shortened(worst, best, budget, 0.6, random); starts != best) {
    if (const auto ifLikely = inOrderOf(worst, starts, likely, budget))
      consider(starts, leftJustified(likely, *ifLikely, budget));
  }
  if (const Starts ifLikely = shortened(likely, *bestIfLikely, budget, 0.9, random);
      ifLikely != *bestIfLikely) {
    if (const auto starts = inOrderOf(likely, ifLikely, worst, budget)) consider(*starts, ifLikely);
  }
  return best;
}

}  // namespace drsc::schedulers::ranges
