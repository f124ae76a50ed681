#include "stdlib/schedulers/project/population.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace drsc::schedulers::rcpsp {
namespace {

constexpr double kFewestMembers = 4;
constexpr double kMostMembers = 200;
constexpr std::size_t kDrawsPerMember = 4;
// At first, schedules are alike within this share of the distance between those that were drawn.
constexpr double kFirstLikeness = 0.35;
constexpr std::size_t kMostMoves = 6;
constexpr std::size_t kLongestMove = 30;

int distanceBetween(const std::vector<std::uint8_t>& a, const std::vector<std::uint8_t>& b) {
  int sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += std::abs(a[i] - b[i]);
  return sum;
}

}  // namespace

Population::Population(const Instance& instance, Budget& budget, Random& random)
    : instance_(instance),
      mirror_(instance.mirrored()),
      budget_(budget),
      random_(random),
      forwards_(instance, budget),
      backwards_(mirror_, budget),
      mostMembers_(static_cast<std::size_t>(kFewestMembers)) {}

void Population::offer(const Order& order) {
  Starts starts(order.size(), kNoTime);
  if (forwards_.build(order, starts)) offer(std::move(starts));
}

void Population::offer(Starts starts) {
  Member member = {instance_.makespanOf(starts), std::move(starts)};
  if (budget_.used() < 1 && !pack(member)) return;
  if (member.order.empty()) member.order = sortedBy(member.starts);
  admit(std::move(member));
}

// False as soon as it is plain that the schedule will be too long to survive.
bool Population::pack(Member& member) {
  const auto flip = [this](Starts times) {
    for (std::size_t i = 0; i < times.size(); ++i)
      times[i] = -times[i] - instance_.tasks[i].duration;
    return times;
  };
  budget_.spend(3 * instance_.size());
  Starts starts(instance_.size(), -member.makespan);
  if (!backwards_.build(sortedBy(flip(member.starts)), starts)) return true;
  starts = flip(std::move(starts));
  // Packing to the left will gain this much, and seldom more.
  Duration slack = kForever;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (!instance_.tasks[i].isRunning())
      slack = std::min(slack, starts[i] - instance_.tasks[i].starts.from);
  }
  if (members_.size() >= mostMembers_ && member.makespan - slack > members_.back().makespan)
    return false;
  member.order = sortedBy(starts);
  std::fill(starts.begin(), starts.end(), kNoTime);
  if (forwards_.build(member.order, starts) && instance_.makespanOf(starts) <= member.makespan) {
    member.makespan = instance_.makespanOf(starts);
    member.starts = std::move(starts);
  }
  return true;
}

void Population::admit(Member member) {
  budget_.spend(instance_.size() * (2 + members_.size() / 32));
  const double scale = UINT8_MAX / static_cast<double>(span_.to - span_.from);
  member.outline.resize(member.starts.size());
  std::ranges::transform(member.starts, member.outline.begin(), [&](Time start) {
    return static_cast<std::uint8_t>(
        std::clamp(scale * static_cast<double>(start - span_.from), 0.0, 255.0));
  });
  const auto isAlike = [&](const Member& other) {
    return distanceBetween(member.outline, other.outline) <= alike_;
  };
  const auto place = std::ranges::lower_bound(members_, member.makespan, {}, &Member::makespan);
  if (std::any_of(members_.begin(), place, isAlike)) return;
  const auto rank = place - members_.begin();
  members_.erase(std::remove_if(place, members_.end(), isAlike), members_.end());
  members_.insert(members_.begin() + rank, std::move(member));
  if (members_.size() > mostMembers_) members_.resize(mostMembers_);
}

// Drops all but the best, and looks no further than somewhat past its end.
void Population::confine() {
  Member best = std::move(members_.front());
  members_.clear();
  span_.from = best.makespan;
  for (const Instance::Task& task : instance_.tasks)
    span_.from = std::min(span_.from, task.starts.from);
  span_.to = best.makespan + (best.makespan - span_.from) * 2 / 5 + 1;
  forwards_.confineTo(span_);
  backwards_.confineTo({-span_.to, -span_.from});
  admit(std::move(best));
}

// The mean distance of the members from the best.
double Population::spread() const {
  double sum = 0;
  for (const Member& member : members_)
    sum += distanceBetween(member.outline, members_.front().outline);
  return sum / static_cast<double>(members_.size());
}

void Population::evolve(double until, Time bound, double mostOrders) {
  const double began = budget_.used();
  bool isConfined = false;
  double firstSpread = 0;
  for (std::size_t count = 1; budget_.used() < until; ++count) {
    const auto tried = static_cast<double>(count);
    const double progress =
        std::max((budget_.used() - began) / (until - began), tried / mostOrders);
    if (progress > 1 || (!members_.empty() && members_.front().makespan <= bound)) return;
    if (!members_.empty() && !std::exchange(isConfined, true)) confine();
    // A short budget leaves a small population, so that there is time to breed.
    mostMembers_ = static_cast<std::size_t>(
        std::clamp(std::sqrt(tried / progress) / 4, kFewestMembers, kMostMembers));
    const bool draws = members_.empty() || count < kDrawsPerMember * mostMembers_;
    if (!draws && firstSpread == 0 && members_.size() >= mostMembers_) firstSpread = spread();
    alike_ = static_cast<int>(kFirstLikeness * firstSpread * (1 - progress));
    budget_.spend(3 * instance_.size() + 1);
    offer(draws ? drawOrder() : breed());
  }
}

// By latest start, blurred, with each task after its predecessors.
Order Population::drawOrder() {
  Starts keys;
  Window range = kNowhere;
  for (const Instance::Task& task : instance_.tasks) {
    keys.push_back(task.starts.to);
    range = hullOf(range, {task.starts.to, task.starts.to});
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
  const Order& father = random_.pick(members_).order;
  const Order& mother = random_.pick(members_).order;
  const std::size_t first = random_.below(father.size() + 1);
  const std::size_t second = random_.below(father.size() + 1);
  Order child(father.size());
  std::vector<std::uint32_t> isLeft(father.size(), 1);
  std::size_t filled = 0;
  const auto fill = [&](const Order& parent, std::size_t size) {
    for (auto task = parent.begin(); filled < size; ++task) {
      child[filled] = *task;
      filled += std::exchange(isLeft[*task], 0);
    }
  };
  fill(father, std::min(first, second));
  fill(mother, std::max(first, second));
  fill(father, father.size());
  mutate(child);
  return child;
}

// Moves a few tasks, but never past one that it is tied to.
void Population::mutate(Order& order) {
  for (std::size_t moves = 1 + random_.below(kMostMoves); moves > 0; --moves) {
    std::size_t place = random_.below(order.size());
    const bool goesLater = random_.chance(0.5);
    const Instance::Task& task = instance_.tasks[order[place]];
    const std::vector<Instance::Lag>& ties = goesLater ? task.successors : task.predecessors;
    for (std::size_t steps = 1 + random_.below(kLongestMove); steps > 0; --steps) {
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
