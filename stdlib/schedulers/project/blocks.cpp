#include "stdlib/schedulers/project/blocks.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

#include "stdlib/schedulers/project/cp_model.h"
#include "stdlib/schedulers/project/rivals.h"

namespace drsc::schedulers::rcpsp {
namespace {

// Appends each task that `ties` lead to from `root`, after all that they lead to from it.
void explore(const Instance& instance, std::vector<Instance::Lag> Instance::Task::*ties,
             std::size_t root, std::vector<bool>& isSeen, Order& left) {
  if (isSeen[root]) return;
  isSeen[root] = true;
  std::vector<std::pair<std::size_t, std::size_t>> path = {{root, 0}};
  while (!path.empty()) {
    auto& [task, done] = path.back();
    const std::vector<Instance::Lag>& lags = instance.tasks[task].*ties;
    if (done == lags.size()) {
      left.push_back(task);
      path.pop_back();
    } else if (const std::size_t next = lags[done++].other; !isSeen[next]) {
      isSeen[next] = true;
      path.emplace_back(next, 0);
    }
  }
}

// With each pool at its peak, only the differences between starts matter, so one task is pinned.
Found solveAlone(const Instance& instance, const Order& block, Budget& budget, double until) {
  if (block.size() == 1) return {Starts{0}};
  Instance alone;
  Window range = kNowhere;
  for (const std::size_t index : block) range = hullOf(range, instance.tasks[index].reach());
  const Duration length = range.to - range.from;
  for (const std::size_t index : block) {
    const Instance::Task& task = instance.tasks[index];
    alone.tasks.push_back(
        {.duration = task.duration, .starts = {-length, length}, .uses = task.uses});
  }
  alone.tasks.front().starts = {0, 0};
  for (std::size_t i = 0; i < block.size(); ++i) {
    for (const auto& [later, lag] : instance.tasks[block[i]].successors) {
      const auto found = std::lower_bound(block.begin(), block.end(), later);
      if (found != block.end() && *found == later) alone.addLag(i, found - block.begin(), lag);
    }
  }
  for (const temporal::Profile& capacity : instance.capacities)
    alone.capacities.add(temporal::Profile(capacity.highest(range)));
  if (!alone.tighten(kForever) || !orderRivals(alone, budget, until)) return {.isProved = true};
  Found found;
  CpModel model(alone, kForever, CpModel::Aim::Makespan);
  found.isProved = model.findAny(found.starts, budget, until) && !found.starts;
  return found;
}

}  // namespace

// This is Kosaraju's method.
std::vector<Order> blocksOf(const Instance& instance, const Order& wish) {
  Order left;
  std::vector<bool> isSeen(instance.size());
  for (const std::size_t task : wish)
    explore(instance, &Instance::Task::predecessors, task, isSeen, left);
  std::vector<Order> blocks;
  isSeen.flip();
  for (const std::size_t task : llvm::reverse(left)) {
    if (!isSeen[task])
      explore(instance, &Instance::Task::successors, task, isSeen, blocks.emplace_back());
  }
  std::reverse(blocks.begin(), blocks.end());
  for (Order& block : blocks) std::sort(block.begin(), block.end());
  return blocks;
}

bool placeBlock(const Instance& instance, const Order& block, const Starts& shape,
                Occupancy& occupancy, Starts& starts, Budget& budget, double until) {
  Window shifts = {-kForever, kForever};
  for (std::size_t i = 0; i < block.size(); ++i) {
    const Instance::Task& task = instance.tasks[block[i]];
    shifts = {std::max(shifts.from, task.starts.from - shape[i]),
              std::min(shifts.to, task.starts.to - shape[i])};
    for (const auto& [earlier, lag] : task.predecessors) {
      if (starts[earlier] != kNoTime)
        shifts.from = std::max(shifts.from, starts[earlier] + lag - shape[i]);
    }
  }
  Time shift = shifts.from;
  for (std::size_t placed = 0; placed < block.size();) {
    if (shift > shifts.to || budget.used() >= until) return false;
    const Instance::Task& task = instance.tasks[block[placed]];
    budget.spend(Occupancy::stepsFor(task));
    const Time fit = occupancy.earliestFit(task, shape[placed] + shift);
    if (fit == shape[placed] + shift) {
      occupancy.take(task, starts[block[placed++]] = fit);
      continue;
    }
    shift = fit - shape[placed];
    for (; placed > 0; --placed)
      occupancy.release(instance.tasks[block[placed - 1]], starts[block[placed - 1]]);
  }
  return true;
}

Found placeBlocks(const Instance& instance, Budget& budget, double until) {
  Starts latest;
  latest.reserve(instance.size());
  for (const Instance::Task& task : instance.tasks) latest.push_back(task.starts.to);
  Occupancy occupancy(instance);
  Starts starts(instance.size(), kNoTime);
  bool fits = instance.jobs.empty();
  for (const Order& block : blocksOf(instance, sortedBy(latest))) {
    Found alone = solveAlone(instance, block, budget, until);
    if (!alone.starts) return alone;
    fits = fits && placeBlock(instance, block, *alone.starts, occupancy, starts, budget, until);
  }
  return fits ? Found{std::move(starts)} : Found{};
}

}  // namespace drsc::schedulers::rcpsp
