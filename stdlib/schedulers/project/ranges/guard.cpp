#include "stdlib/schedulers/project/ranges/guard.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>

#include <algorithm>

#include "stdlib/schedulers/project/budgets.h"
#include "stdlib/schedulers/project/last_resort.h"
#include "stdlib/schedulers/project/pauses.h"
#include "stdlib/schedulers/project/ranges/hastening.h"
#include "stdlib/schedulers/project/ranges/widening.h"
#include "stdlib/schedulers/project/repair.h"

namespace drsc::schedulers::ranges {
namespace {

// There is a call for nearly every end, so those calls share this.
constexpr std::uint64_t kIterationsForAllEnds = 200'000;
constexpr std::uint64_t kIterationsInTrouble = 60'000;
// Work that has proved too short grows by one such part. The search for more may have no budget,
// and to add only 1 would then bring a call for every unit of time.
constexpr Duration kPartsOfAnOverrun = 32;

// Empty if the shapes leave out no duration.
std::string riskOf(const project::View& view, const project::Remainder& left,
                   const Shapes& shapes) {
  std::string first;
  std::size_t count = 0;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const model::Activity& activity = view.situation.activity(left.activities[i]);
    const Window work = shapes[i].work;
    if (work == activity.durations() || count++ > 0) continue;
    first = work.to < activity.durations().to
                ? fmt::format("'{}' taking at most {}", activity.name, work.to)
                : fmt::format("'{}' taking at least {}", activity.name, work.from);
  }
  if (count == 0) return "";
  return fmt::format("it found no plan that is safe for all durations, and counts on {}{}", first,
                     count == 1 ? "" : fmt::format(", and on the durations of {} more", count - 1));
}

}  // namespace

bool Guard::replan(const project::View& view, project::Plan& plan, bool isFirstCall) {
  const project::Remainder left = view.remainder();
  const auto uncertain = llvm::count_if(left.activities, [&](model::ActivityId id) {
    const Window range = view.situation.activity(id).durations();
    return range.from < range.to;
  });
  if (uncertain == 0) return false;
  mostUncertain_ = std::max(mostUncertain_, static_cast<std::size_t>(uncertain));

  Budget budget = budgetOf(isFirstCall, false);
  Shapes shapes = recallShapes(view, left);
  addCuts(view, left, plan, shapes);
  std::optional<Schedule> schedule;
  Instance instance = guarded(view, left, shapes, budget);
  instance.recall(plan);
  if (instance.tighten(kForever)) {
    if (auto starts = shiftRight(instance, budget))
      schedule = {std::move(instance), std::move(*starts)};
  }
  if (!schedule && !isFirstCall && !budget.timeLeft()) budget = budgetOf(false, true);
  if (!schedule || (budget.used() < 1 && !riskOf(view, left, shapes).empty())) {
    Budget portion = rcpsp::portionOf(budget, schedule ? 0.4 : 0.7);
    schedule = widen(view, left, plan, shapes, std::move(schedule), portion);
    rcpsp::charge(budget, portion);
  }

  if (schedule) {
    const Starts best = hasten(view, left, shapes, *schedule, budget, random_);
    const auto& [tasks, kept] = *schedule;
    const bool keepsPlan = tolerance_ > 0 && !isFirstCall &&
                           tasks.makespanOf(kept) <= tasks.makespanOf(best) + tolerance_;
    tasks.writeTo(plan, keepsPlan ? kept : best);
  } else {
    plan.report.verdict = project::Verdict::NoSchedule;
    tryLastResort(view, plan, budget, rcpsp::Resort::AnyPlan);
    if (plan.report.verdict != project::Verdict::Scheduled) return true;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      const model::ActivityId id = left.activities[i];
      const Duration booked = courseOf(view, id, plan.bookings[id]).duration;
      shapes[i].work = {booked, booked};
    }
  }
  plan.report.remark = riskOf(view, left, shapes);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    const model::ActivityId id = left.activities[i];
    assumed_[id] = shapes[i].work.shifted(-view.situation.estimate(id));
  }
  return true;
}

Budget Guard::budgetOf(bool isFirstCall, bool isInTrouble) const {
  Budget budget = rcpsp::budgetFor(options_, isFirstCall);
  if (isFirstCall || options_.iterations || options_.timeLimit) return budget;
  const std::uint64_t iterations =
      isInTrouble ? kIterationsInTrouble
                  : std::min(budget.iterations, 1 + kIterationsForAllEnds / mostUncertain_);
  budget.overdraft *= static_cast<double>(budget.iterations) / static_cast<double>(iterations);
  budget.iterations = iterations;
  return budget;
}

Shapes Guard::recallShapes(const project::View& view, const project::Remainder& left) {
  assumed_.growTo(view.standings.size());
  Shapes shapes;
  shapes.reserve(left.activities.size());
  for (const model::ActivityId id : left.activities) {
    const Window range = view.situation.activity(id).durations();
    Window work = assumed_[id] ? assumed_[id]->shifted(view.situation.estimate(id)) : range;
    if (work.to < range.from) work.to = range.from + range.from / kPartsOfAnOverrun;
    shapes.push_back({{std::clamp(work.from, range.from, range.to),
                       std::clamp(work.to, view.bookableDurations(id).from, range.to)}});
  }
  return shapes;
}

}  // namespace drsc::schedulers::ranges
