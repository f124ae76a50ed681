#include "stdlib/schedulers/project/robust/slack.h"

#include <algorithm>

namespace drsc::schedulers::robust {
namespace {

constexpr std::size_t kNone = -1;
// A very wide graph would take quadratic time. Past this, what is left gets equal shares.
constexpr std::size_t kMostSteps = 1'000'000'000;

}  // namespace

std::optional<std::vector<std::size_t>> orderByLags(const Instance& instance) {
  std::vector<std::size_t> order;
  std::vector<std::size_t> waitsFor;
  for (const Instance::Task& task : instance.tasks) {
    if (task.predecessors.empty()) order.push_back(waitsFor.size());
    waitsFor.push_back(task.predecessors.size());
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    for (const Instance::Lag& next : instance.tasks[order[i]].successors) {
      if (--waitsFor[next.other] == 0) order.push_back(next.other);
    }
  }
  return order.size() == instance.size() ? std::optional(order) : std::nullopt;
}

SlackDistributor::SlackDistributor(const Instance& instance, Budget& budget)
    : instance_(instance), budget_(budget), nodes_(instance.size()) {}

bool SlackDistributor::distribute(std::vector<std::size_t> tasks, Window within) {
  for (const std::size_t index : tasks) {
    const Instance::Task& task = instance_.tasks[index];
    nodes_[index] = {{std::max(task.starts.from, within.from),
                      std::min(task.starts.to + task.duration, within.to)}};
  }
  if (findShortfall(tasks, 0, 1)) return false;
  std::vector<std::vector<std::size_t>> parts;
  splitInto(parts, tasks);
  while (!parts.empty()) {
    tasks = std::move(parts.back());
    parts.pop_back();
    const Path path = tightestPath(tasks);
    const Duration share = path.slack / std::ssize(path.tasks);
    // With the remainder left over, the path could end up ahead of a side branch that it must wait
    // for. So each of its tasks goes where it would if all had this share.
    findShortfall(tasks, share, 1);
    const bool mustEnd = steps_ > kMostSteps || budget_.timeUsed() > 0.5;
    for (const std::size_t task : mustEnd ? tasks : path.tasks) settle(task, share);
    splitInto(parts, tasks);
  }
  return true;
}

// Dinkelbach's method: while some path cannot afford the ratio at hand, take that path's.
SlackDistributor::Path SlackDistributor::tightestPath(const std::vector<std::size_t>& tasks) {
  const Window range = nodes_[tasks[0]].range;
  Path path = {{tasks[0]}, range.to - range.from - instance_.tasks[tasks[0]].duration};
  while (auto tighter = findShortfall(tasks, path.slack, std::ssize(path.tasks)))
    path = std::move(*tighter);
  return path;
}

// Gives each task slack ÷ among, in units of 1 ÷ among, and returns the path that is most late.
std::optional<SlackDistributor::Path> SlackDistributor::findShortfall(
    const std::vector<std::size_t>& tasks, Duration slack, Duration among) {
  std::size_t latest = kNone;
  Duration worst = 0;
  for (const std::size_t index : tasks) {
    const Instance::Task& task = instance_.tasks[index];
    Node& node = nodes_[index];
    Time start = node.range.from * among;
    node.through = kNone;
    for (const auto& [earlier, lag] : task.predecessors) {
      if (nodes_[earlier].isSettled) continue;
      const Time ready = nodes_[earlier].end + (lag - instance_.tasks[earlier].duration) * among;
      if (ready < start) continue;
      start = ready;
      node.through = earlier;
    }
    steps_ += 1 + task.predecessors.size();
    node.end = start + task.duration * among + slack;
    if (const Duration excess = node.end - node.range.to * among; excess > worst) {
      worst = excess;
      latest = index;
    }
  }
  if (latest == kNone) return std::nullopt;
  Path path;
  for (std::size_t index = latest; index != kNone; index = nodes_[index].through)
    path.tasks.push_back(index);
  path.slack = (slack * std::ssize(path.tasks) - worst) / among;
  return path;
}

void SlackDistributor::settle(std::size_t task, Duration slack) {
  const Duration duration = instance_.tasks[task].duration;
  Node& node = nodes_[task];
  node.isSettled = true;
  node.range = {node.end - duration - slack, node.end};
  for (const auto& [earlier, lag] : instance_.tasks[task].predecessors) {
    Node& other = nodes_[earlier];
    if (!other.isSettled)
      other.range.to =
          std::min(other.range.to, node.range.from - lag + instance_.tasks[earlier].duration);
  }
  for (const auto& [later, lag] : instance_.tasks[task].successors) {
    Node& other = nodes_[later];
    if (!other.isSettled)
      other.range.from = std::max(other.range.from, node.range.to + lag - duration);
  }
}

// Parts with no lag between them do not affect each other, and are cheaper to search apart.
void SlackDistributor::splitInto(std::vector<std::vector<std::size_t>>& parts,
                                 const std::vector<std::size_t>& tasks) {
  for (const std::size_t task : tasks) nodes_[task].part = kNone;
  std::vector<std::size_t> reached;
  const auto reach = [&](std::size_t task) {
    if (nodes_[task].isSettled || nodes_[task].part != kNone) return;
    nodes_[task].part = parts.size();
    reached.push_back(task);
  };
  for (const std::size_t first : tasks) {
    reach(first);
    if (!reached.empty()) {
      while (!reached.empty()) {
        const Instance::Task& task = instance_.tasks[reached.back()];
        reached.pop_back();
        for (const Instance::Lag& lag : task.predecessors) reach(lag.other);
        for (const Instance::Lag& lag : task.successors) reach(lag.other);
      }
      parts.emplace_back();
    }
    if (!nodes_[first].isSettled) parts[nodes_[first].part].push_back(first);
  }
}

}  // namespace drsc::schedulers::robust
