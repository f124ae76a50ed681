#include "stdlib/schedulers/project/search.h"

#include <algorithm>

#include "stdlib/schedulers/project/blocks.h"
#include "stdlib/schedulers/project/cp_model.h"
#include "stdlib/schedulers/project/population.h"
#include "stdlib/schedulers/project/repair.h"
#include "stdlib/schedulers/project/rivals.h"

namespace drsc::schedulers::rcpsp {
namespace {

// The share of a budget in which to see whether a problem is easy.
constexpr double kGlance = 0.03;

// The most urgent first, after those that are running.
Order urgencyOrder(const Instance& instance) {
  Starts keys;
  for (const Instance::Task& task : instance.tasks) {
    keys.push_back(task.isRunning() ? task.gap.from - kForever : task.starts.to);
  }
  return sortedBy(keys);
}

// The longest chain, or else the work that one pool has to get through.
Time simpleBound(const Instance& instance) {
  Time bound = instance.finishedBy;
  Window range = kNowhere;
  Table<model::PoolId, __int128_t> energy(instance.capacities.size());
  for (const Instance::Task& task : instance.tasks) {
    bound = std::max(bound, task.starts.from + task.duration);
    range = hullOf(range, task.reach());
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

// The genetic search and the solver take turns, each from the best that the other has found.
Found shorten(const Instance& instance, Found found, Budget& budget, double until, Random& random) {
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
  // A handful of tasks has few orders, and the solver soon settles it.
  const auto pairs = static_cast<double>(instance.size() * instance.size());
  population.evolve(until * kGlance, found.bound, pairs);
  if (adopt()) return found;
  if (!found.starts) {
    Found any = findAny(instance, budget);
    if (!any.starts) return any;
    found.starts = std::move(any.starts);
    population.offer(*found.starts);
    if (adopt()) return found;
  }
  if (budget.used() >= until) return found;

  CpModel model(instance, instance.makespanOf(*found.starts), CpModel::Aim::Makespan);
  found.isProved = model.improve(found.starts, budget, until * 0.15);
  if (!found.isProved) {
    population.offer(*found.starts);
    // With few tasks it soon has nothing more to find, and the proof needs the time.
    population.evolve(until * 0.8, std::max(found.bound, model.lowerBound()), pairs * pairs / 200);
    found.isProved = adopt() || model.improve(found.starts, budget, until);
  }
  const Time makespan = instance.makespanOf(*found.starts);
  found.bound =
      found.isProved ? makespan : std::min(makespan, std::max(found.bound, model.lowerBound()));
  return found;
}

}  // namespace

std::optional<Starts> listByUrgency(const Instance& instance, Budget& budget) {
  Starts starts(instance.size(), kNoTime);
  if (!ListScheduler(instance, budget).build(urgencyOrder(instance), starts)) return std::nullopt;
  return starts;
}

Found findAny(const Instance& instance, Budget& budget) {
  Found found;
  CpModel model(instance, kForever, CpModel::Aim::Makespan);
  const auto settles = [&](double until) {
    found.isProved = model.findAny(found.starts, budget, until) && !found.starts;
    return found.starts || found.isProved;
  };
  if (!instance.hasOnlyForwardLags()) {
    if (settles(std::min(budget.used() + kGlance, budget.overdraft))) return found;
    found = placeBlocks(instance, budget, (budget.used() + budget.overdraft) / 2);
    if (found.starts || found.isProved) return found;
  }
  settles(budget.overdraft);
  return found;
}

Found minimiseMakespan(const Instance& instance, Budget& budget, double until, Random& random,
                       std::optional<Starts> known) {
  Found found = {.starts = std::move(known), .bound = simpleBound(instance)};
  found.isProved = found.starts && instance.makespanOf(*found.starts) <= found.bound;
  if (found.isProved) return found;
  if (instance.hasOnlyForwardLags())
    return shorten(instance, std::move(found), budget, until, random);
  Instance ordered = instance;
  if (!orderRivals(ordered, budget, std::min(budget.used() + until / 5, until)))
    return {std::move(found.starts), true};
  found.bound = simpleBound(ordered);
  return shorten(ordered, std::move(found), budget, until, random);
}

void conclude(const Instance& instance, const Found& found, project::Plan& plan) {
  if (found.starts) {
    instance.writeTo(plan, *found.starts);
    if (found.bound != kNoTime && !instance.mayPause) plan.report.makespanBound = found.bound;
  } else if (found.isProved) {
    plan.report.verdict = project::Verdict::Infeasible;
  } else {
    plan.report.verdict = project::Verdict::NoSchedule;
    plan.report.remark = "the search ran out; --time-limit or --iterations can give it longer";
  }
}

}  // namespace drsc::schedulers::rcpsp
