#include "stdlib/schedulers/project/search.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

#include "stdlib/schedulers/project/cp_model.h"
#include "stdlib/schedulers/project/population.h"

namespace drsc::schedulers::rcpsp {
namespace {

constexpr std::uint64_t kIterationsForFirstPlan = 200'000;
constexpr std::uint64_t kIterationsForRepair = 20'000;
// A run ends without a schedule, so the usual budget gives way up to this.
constexpr std::uint64_t kIterationsForAnySchedule = 2'000'000;

// By previous start. A new task goes where it can first start.
Order previousOrder(const Instance& instance) {
  Starts keys;
  for (const Instance::Task& task : instance.tasks)
    keys.push_back(std::max(task.previous, task.starts.from));
  return sortedBy(keys);
}

// The most urgent first, after those that are running.
Order urgencyOrder(const Instance& instance) {
  Starts keys;
  for (const Instance::Task& task : instance.tasks) {
    keys.push_back(task.gap.from < task.gap.to ? task.gap.from - kForever : task.starts.to);
  }
  return sortedBy(keys);
}

// The longest chain, or else the work that one pool has to get through.
Time simpleBound(const Instance& instance) {
  Time bound = instance.finishedBy;
  Window range = {kForever, -kForever};
  Table<model::PoolId, __int128_t> energy(instance.capacities.size());
  for (const Instance::Task& task : instance.tasks) {
    bound = std::max(bound, task.starts.from + task.duration);
    range = {std::min(range.from, task.starts.from),
             std::max(range.to, task.starts.to + task.duration)};
    for (const auto& [pool, amount] : task.uses) energy[pool] += __int128_t{amount} * task.duration;
  }
  for (const model::PoolId pool : energy.ids()) {
    if (energy[pool] == 0) continue;
    const std::int64_t peak = std::max<std::int64_t>(instance.capacities[pool].highest(range), 1);
    bound = std::max(bound, range.from + static_cast<Time>(std::min<__int128_t>(
                                             (energy[pool] + peak - 1) / peak, kForever)));
  }
  return bound;
}

// Brings each task as near to its previous start as the others let it.
void pullBack(const Instance& instance, Starts& starts, Time latestEnd, Budget& budget) {
  Occupancy occupancy(instance);
  for (std::size_t i = 0; i < instance.size(); ++i) occupancy.take(instance.tasks[i], starts[i]);
  const auto pull = [&](std::size_t i) {
    const Instance::Task& task = instance.tasks[i];
    if (task.previous == kNoTime || task.previous == starts[i]) return false;
    budget.spend(100);
    Window free = {task.starts.from, std::min(task.starts.to, latestEnd - task.duration)};
    for (const auto& [other, lag] : task.predecessors)
      free.from = std::max(free.from, starts[other] + lag);
    for (const auto& [other, lag] : task.successors)
      free.to = std::min(free.to, starts[other] - lag);
    if (task.job != Instance::kNoJob) {
      const Window span = instance.spanOf(task.job, starts);
      free = {std::max(free.from, span.from), std::min(free.to, span.to - task.duration)};
    }
    occupancy.release(task, starts[i]);
    const Time fit = occupancy.earliestFit(task, std::clamp(task.previous, free.from, free.to));
    const bool isNearer =
        fit <= free.to && std::abs(fit - task.previous) < std::abs(starts[i] - task.previous);
    if (isNearer) starts[i] = fit;
    occupancy.take(task, starts[i]);
    return isNearer;
  };
  constexpr int kMostPasses = 4;
  bool hasGained = true;
  for (int pass = 0; pass < kMostPasses && std::exchange(hasGained, false); ++pass) {
    const Order order = sortedBy(starts);
    for (const std::size_t task : llvm::reverse(order)) hasGained |= pull(task);
    for (const std::size_t task : order) hasGained |= pull(task);
  }
}

}  // namespace

Budget budgetFor(const Options& options, bool isFirstCall) {
  Budget budget = options.budget(isFirstCall ? kIterationsForFirstPlan : kIterationsForRepair);
  if (!options.iterations && !options.timeLimit) {
    budget.overdraft = double{kIterationsForAnySchedule} / static_cast<double>(budget.iterations);
  }
  return budget;
}

std::optional<Starts> listByUrgency(const Instance& instance, Budget& budget) {
  Starts starts(instance.size(), kNoTime);
  if (!ListScheduler(instance, budget).build(urgencyOrder(instance), starts)) return std::nullopt;
  return starts;
}

std::optional<Starts> shiftRight(const Instance& instance, Budget& budget) {
  Starts starts;
  for (const Instance::Task& task : instance.tasks)
    starts.push_back(std::min(task.previous, task.starts.to));
  if (!ListScheduler(instance, budget).build(previousOrder(instance), starts)) return std::nullopt;
  return starts;
}

Found findAny(const Instance& instance, Budget& budget) {
  Found found;
  found.isProved =
      CpModel(instance, kForever, CpModel::Aim::Makespan).findAny(found.starts, budget) &&
      !found.starts;
  return found;
}

Found minimiseMakespan(const Instance& instance, Budget& budget, double until, Random& random) {
  Found found = {.bound = simpleBound(instance)};
  Population population(instance, budget, random);
  const auto adopt = [&] {
    const Starts* best = population.best();
    if (best != nullptr &&
        (!found.starts || instance.makespanOf(*best) < instance.makespanOf(*found.starts)))
      found.starts = *best;
    return found.isProved = found.starts && instance.makespanOf(*found.starts) <= found.bound;
  };
  population.offer(urgencyOrder(instance));
  if (budget.used() < until || population.best() == nullptr)
    population.offer(previousOrder(instance));
  if (adopt()) return found;
  const bool suitsLists = instance.hasOnlyForwardLags();
  population.evolve(until * (suitsLists ? 0.03 : 0.003), found.bound);
  if (adopt()) return found;
  if (found.starts && budget.used() >= until) return found;

  CpModel model(instance, found.starts ? instance.makespanOf(*found.starts) : kForever,
                CpModel::Aim::Makespan);
  if (!found.starts) {
    const bool isSettled = model.findAny(found.starts, budget);
    if (!found.starts) return {.isProved = isSettled};
  }
  found.isProved = model.improve(found.starts, budget, until * (suitsLists ? 0.15 : 1));
  if (!found.isProved && suitsLists) {
    population.offer(sortedBy(*found.starts));
    population.evolve(until * 0.75, std::max(found.bound, model.lowerBound()));
    found.isProved = adopt() || model.improve(found.starts, budget, until);
  }
  const Time makespan = instance.makespanOf(*found.starts);
  found.bound =
      found.isProved ? makespan : std::min(makespan, std::max(found.bound, model.lowerBound()));
  return found;
}

Starts minimiseChange(const Instance& instance, Starts starts, Time latestEnd, Budget& budget) {
  pullBack(instance, starts, latestEnd, budget);
  if (auto shifted = shiftRight(instance, budget);
      shifted && instance.makespanOf(*shifted) <= latestEnd &&
      countMoved(instance, *shifted) <= countMoved(instance, starts)) {
    starts = std::move(*shifted);
  }
  std::optional<Starts> best = std::move(starts);
  if (countMoved(instance, *best) > 0 && budget.used() < 1) {
    CpModel(instance, latestEnd, CpModel::Aim::FewestMoved).improve(best, budget, 0.98);
  }
  pullBack(instance, *best, latestEnd, budget);
  return std::move(*best);
}

void conclude(const Instance& instance, const Found& found, project::Plan& plan) {
  if (found.starts) {
    instance.writeTo(plan, *found.starts);
    if (found.bound != kNoTime) plan.report.makespanBound = found.bound;
  } else if (found.isProved) {
    plan.report.verdict = project::Verdict::Infeasible;
  } else {
    plan.report.verdict = project::Verdict::NoSchedule;
    plan.report.remark = "the search ran out; --time-limit or --iterations can give it longer";
  }
}

}  // namespace drsc::schedulers::rcpsp
