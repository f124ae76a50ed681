#include "stdlib/schedulers/project/population.h"

#include <algorithm>

namespace drsc::schedulers::rcpsp {
namespace {

constexpr std::size_t kMostMembers = 120;
constexpr std::size_t kTasksPerMutation = 15;

}  // namespace

Population::Population(const Instance& instance, Budget& budget, Random& random)
    : instance_(instance),
      mirror_(instance.mirrored()),
      budget_(budget),
      random_(random),
      forwards_(instance, budget),
      backwards_(mirror_, budget) {}

void Population::offer(const Order& order) {
  Starts starts(order.size(), kNoTime);
  if (!forwards_.build(order, starts)) return;
  if (budget_.used() < 1) pack(starts);
  const Time makespan = instance_.makespanOf(starts);
  auto place = std::partition_point(members_.begin(), members_.end(), [&](const Member& member) {
    return member.makespan < makespan;
  });
  for (auto equal = place; equal != members_.end() && equal->makespan == makespan; ++equal) {
    if (equal->starts == starts) return;
  }
  Order sorted = sortedBy(starts);
  members_.insert(place, {makespan, std::move(starts), std::move(sorted)});
  if (members_.size() > kMostMembers) members_.pop_back();
}

void Population::pack(Starts& starts) {
  const auto flip = [this](Starts times) {
    for (std::size_t i = 0; i < times.size(); ++i)
      times[i] = -times[i] - instance_.tasks[i].duration;
    return times;
  };
  budget_.spend(30 * starts.size());
  const Time makespan = instance_.makespanOf(starts);
  Starts late(starts.size(), -makespan);
  if (!backwards_.build(sortedBy(flip(starts)), late)) return;
  Starts early(starts.size(), kNoTime);
  if (forwards_.build(sortedBy(flip(late)), early) && instance_.makespanOf(early) <= makespan)
    starts = std::move(early);
}

void Population::evolve(double until, Time bound, std::size_t mostOrders) {
  // A short budget leaves a small population, so that there is time to breed.
  const double drawsUntil = budget_.used() + (until - budget_.used()) / 8;
  for (std::size_t count = 0; count < mostOrders && budget_.used() < until; ++count) {
    if (!members_.empty() && members_.front().makespan <= bound) return;
    const bool draws =
        members_.size() < 2 || (count < 2 * kMostMembers && budget_.used() < drawsUntil);
    budget_.spend(20 * instance_.size() + 1);
    offer(draws ? drawOrder() : breed());
  }
}

// By latest start, blurred, with each task after its predecessors.
Order Population::drawOrder() {
  Starts keys;
  Window range = {kForever, -kForever};
  for (const Instance::Task& task : instance_.tasks) {
    keys.push_back(task.starts.to);
    range = {std::min(range.from, task.starts.to), std::max(range.to, task.starts.to)};
  }
  const Duration blur = random_.between(1, (range.to - range.from) / 2 + 2);
  for (const std::size_t index : sortedBy(keys)) {
    const Instance::Task& task = instance_.tasks[index];
    keys[index] =
        task.isRunning() ? task.gap.from - kForever : keys[index] + random_.between(0, blur);
    for (const auto& [earlier, lag] : task.predecessors) {
      if (lag > 0) keys[index] = std::max(keys[index], keys[earlier] + 1);
    }
  }
  return sortedBy(keys);
}

// The father's order, with a stretch in the middle taken in the mother's.
Order Population::breed() {
  const auto pick = [this]() -> const Order& {
    const std::size_t first = random_.below(members_.size());
    return members_[std::min(first, random_.below(members_.size()))].order;
  };
  const Order& father = pick();
  const Order& mother = pick();
  const std::size_t first = random_.below(father.size() + 1);
  const std::size_t second = random_.below(father.size() + 1);
  Order child;
  child.reserve(father.size());
  std::vector<bool> isTaken(father.size());
  const auto fill = [&](const Order& parent, std::size_t size) {
    for (auto task = parent.begin(); child.size() < size; ++task) {
      if (isTaken[*task]) continue;
      isTaken[*task] = true;
      child.push_back(*task);
    }
  };
  fill(father, std::min(first, second));
  fill(mother, std::max(first, second));
  fill(father, father.size());
  mutate(child);
  return child;
}

// Moves a few tasks, each by up to 30 places, and never past one that it is tied to.
void Population::mutate(Order& order) {
  for (std::size_t moves = 1 + random_.below(order.size() / kTasksPerMutation + 3); moves > 0;
       --moves) {
    std::size_t place = random_.below(order.size());
    const bool goesLater = random_.chance(0.5);
    const Instance::Task& task = instance_.tasks[order[place]];
    const std::vector<Instance::Lag>& ties = goesLater ? task.successors : task.predecessors;
    for (std::size_t steps = 1 + random_.below(30); steps > 0; --steps) {
      const std::size_t next = goesLater ? place + 1 : place - 1;
      if (next >= order.size() || std::any_of(ties.begin(), ties.end(), [&](Instance::Lag tie) {
            return tie.other == order[next] && tie.lag >= 0;
          }))
        break;
      std::swap(order[place], order[next]);
      place = next;
    }
  }
}

}  // namespace drsc::schedulers::rcpsp
