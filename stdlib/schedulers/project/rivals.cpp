#include "stdlib/schedulers/project/rivals.h"

#include <algorithm>
#include <utility>

namespace drsc::schedulers::rcpsp {
namespace {

constexpr std::size_t kMostTasksToCompare = 1000;

// For each two tasks, the least that the second starts after the first.
class Distances {
 public:
  Distances(const Instance& instance, Budget& budget) : budget_(budget), rows_(instance.size()) {
    for (std::size_t i = 0; i < instance.size(); ++i) {
      for (const Instance::Task& task : instance.tasks)
        rows_[i].push_back(task.starts.from - instance.tasks[i].starts.to);
      rows_[i][i] = 0;
    }
    budget.spend(instance.size() * instance.size());
  }

  Duration operator()(std::size_t from, std::size_t to) const { return rows_[from][to]; }

  // False if it contradicts the others.
  bool add(std::size_t from, std::size_t to, Duration lag) {
    if (lag + rows_[to][from] > 0) return false;
    if (lag <= rows_[from][to]) return true;
    raised_.clear();
    for (std::size_t j = 0; j < rows_.size(); ++j) {
      if (lag + rows_[to][j] > rows_[from][j]) raised_.push_back({j, lag + rows_[to][j]});
    }
    std::size_t steps = 2 * rows_.size();
    for (std::vector<Duration>& row : rows_) {
      if (row[from] + lag <= row[to]) continue;
      const Duration lead = row[from];
      for (const auto& [j, distance] : raised_) row[j] = std::max(row[j], lead + distance);
      steps += raised_.size();
    }
    budget_.spend(steps / 4);
    return true;
  }

 private:
  Budget& budget_;
  std::vector<std::vector<Duration>> rows_;
  std::vector<Instance::Lag> raised_;
};

using Pair = std::pair<std::size_t, std::size_t>;

// A pair is listed both ways round.
std::vector<Pair> rivalsOf(const Instance& instance, Budget& budget, double until) {
  // The largest first.
  Table<model::PoolId, std::vector<std::pair<std::int64_t, std::size_t>>> users(
      instance.capacities.size());
  for (std::size_t i = 0; i < instance.size(); ++i) {
    for (const auto& [pool, amount] : instance.tasks[i].uses) users[pool].emplace_back(amount, i);
  }
  for (auto& each : users) std::sort(each.rbegin(), each.rend());
  std::vector<Pair> rivals;
  std::vector<std::size_t> lastRival(instance.size(), -1);
  for (std::size_t i = 0; i < instance.size() && budget.used() < until; ++i) {
    const Instance::Task& task = instance.tasks[i];
    lastRival[i] = i;
    for (const auto& [pool, amount] : task.uses) {
      const std::int64_t room = instance.capacities[pool].highest(task.reach()) - amount;
      for (const auto& [wanted, other] : users[pool]) {
        if (wanted <= room) break;
        budget.spend(1);
        if (std::exchange(lastRival[other], i) != i) rivals.emplace_back(i, other);
      }
    }
  }
  return rivals;
}

}  // namespace

bool orderRivals(Instance& instance, Budget& budget, double until) {
  if (instance.size() > kMostTasksToCompare) return true;
  const std::vector<Pair> rivals = rivalsOf(instance, budget, until);
  if (rivals.empty() || budget.used() >= until) return true;
  const auto durationOf = [&](std::size_t task) { return instance.tasks[task].duration; };
  Distances distances(instance, budget);
  for (std::size_t i = 0; i < instance.size() && budget.used() < until; ++i) {
    for (const auto& [later, lag] : instance.tasks[i].successors) distances.add(i, later, lag);
  }
  std::vector<Pair> ordered;
  for (bool hasAdded = true; std::exchange(hasAdded, false) && budget.used() < until;) {
    budget.spend(rivals.size());
    for (const auto& [first, second] : rivals) {
      const Duration distance = distances(first, second);
      if (distance <= -durationOf(second) || distance >= durationOf(first)) continue;
      if (budget.used() >= until) break;
      if (!distances.add(first, second, durationOf(first))) return false;
      ordered.emplace_back(first, second);
      hasAdded = true;
    }
  }
  for (const auto& [first, second] : ordered) {
    // A later deduction may have overtaken it.
    if (distances(first, second) == durationOf(first))
      instance.addLag(first, second, durationOf(first));
  }
  return ordered.empty() || instance.tighten(kForever);
}

}  // namespace drsc::schedulers::rcpsp
