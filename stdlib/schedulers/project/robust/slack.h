#pragma once

#include "stdlib/schedulers/project/instance.h"
#include "stdlib/support/budget.h"

// The first step of a robust plan: a range of time for each task.
namespace drsc::schedulers::robust {

using rcpsp::Instance;

// All tasks, each after its predecessors. Nothing if their lags form a cycle.
std::optional<std::vector<std::size_t>> orderByLags(const Instance& instance);

// Section 2.3 of Hanák & Kandasamy: the path with the least slack per task shares that out evenly
// and leaves the graph, until no task is left. Tasks that keep to their ranges keep their lags.
class SlackDistributor {
 public:
  // Every lag must be at least its earlier task's duration.
  SlackDistributor(const Instance& instance, Budget& budget);

  // `tasks` are in the order of their lags, and have none to others. Each gets a range within its
  // own window and `within`. False if there is not even room for them without slack.
  bool distribute(std::vector<std::size_t> tasks, Window within);
  Window rangeOf(std::size_t task) const { return nodes_[task].range; }

 private:
  struct Node {
    Window range;  // what is open to it, until it is settled
    bool isSettled = false;
    Time end = 0;  // in the last pass
    std::size_t through = 0;
    std::size_t part = 0;
  };
  struct Path {
    std::vector<std::size_t> tasks;  // last first
    Duration slack = 0;
  };

  Path tightestPath(const std::vector<std::size_t>& tasks);
  std::optional<Path> findShortfall(const std::vector<std::size_t>& tasks, Duration slack,
                                    Duration among);
  void settle(std::size_t task, Duration slack);
  void splitInto(std::vector<std::vector<std::size_t>>& parts,
                 const std::vector<std::size_t>& tasks);

  const Instance& instance_;
  Budget& budget_;
  std::vector<Node> nodes_;
  std::size_t steps_ = 0;
};

}  // namespace drsc::schedulers::robust
