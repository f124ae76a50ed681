#include <llvm/ADT/STLExtras.h>

#include <algorithm>

#include "stdlib/schedulers/project/robust/planner.h"

namespace drsc::schedulers::robust {
namespace {

constexpr std::size_t kTasksPerPass = 400;

Window extentOf(const Selection::Group& group) {
  Window extent = rcpsp::kNowhere;
  for (const std::vector<Window>& ranges : group.ranges) {
    for (const Window range : ranges) extent = rcpsp::hullOf(extent, range);
  }
  return extent;
}

// Goes through the groups in order of time. Those at the end of a pass, which tasks still unseen
// could meet, are solved again in the next.
class Roller {
 public:
  Roller(const Selection& whole, const Options& options, const Budget& budget)
      : options_(options),
        budget_(budget),
        groups_(whole.groups),
        pass_{whole.instance, {}, whole.capacities},
        intervals_(whole.instance.size()) {
    std::stable_sort(groups_.begin(), groups_.end(), [](const auto& a, const auto& b) {
      return extentOf(a).from < extentOf(b).from;
    });
  }

  Chosen run() {
    Chosen chosen;
    while (next_ < groups_.size()) {
      const std::size_t first = next_;
      for (std::size_t count = 0; count < kTasksPerPass && next_ < groups_.size();
           count += groups_[next_++].tasks.size()) {
        pass_.groups.push_back(groups_[next_]);
      }
      // Twice its due, as most passes need less.
      const double share = std::min(
          2.0 * static_cast<double>(next_ - first) / static_cast<double>(groups_.size() - first),
          1.0);
      Chosen part = solveWhole(pass_, Method::Whole, options_, budget_, share);
      if (part.isInfeasible && reopenLastPass())
        part = solveWhole(pass_, Method::Whole, options_, budget_, share);
      if (!part.intervals) return {.isInfeasible = part.isInfeasible, .isLimited = part.isLimited};
      chosen.isLimited |= part.isLimited;
      commit(*part.intervals);
    }
    chosen.intervals = std::move(intervals_);
    return chosen;
  }

 private:
  void occupy(const Selection::Group& group, int sign) {
    for (const std::size_t task : group.tasks) {
      for (const auto& [pool, amount] : pass_.instance.tasks[task].uses)
        pass_.capacities[pool].add(intervals_[task], -sign * amount);
    }
  }

  void commit(const Intervals& found) {
    const Time unseen = next_ < groups_.size() ? extentOf(groups_[next_]).from : kForever;
    std::vector<Selection::Group> solved = std::exchange(pass_.groups, {});
    lastCommitted_.clear();
    std::size_t carried = 0;
    for (Selection::Group& group : llvm::reverse(solved)) {
      if (extentOf(group).to > unseen && carried < kTasksPerPass) {
        carried += group.tasks.size();
        pass_.groups.push_back(std::move(group));
        continue;
      }
      for (const std::size_t task : group.tasks) intervals_[task] = found[task];
      occupy(group, 1);
      lastCommitted_.push_back(std::move(group));
    }
    std::reverse(pass_.groups.begin(), pass_.groups.end());
  }

  // What the last pass has fixed may be what leaves no room.
  bool reopenLastPass() {
    if (lastCommitted_.empty()) return false;
    for (const Selection::Group& group : lastCommitted_) occupy(group, -1);
    pass_.groups.insert(pass_.groups.begin(), lastCommitted_.rbegin(), lastCommitted_.rend());
    return true;
  }

  const Options& options_;
  const Budget& budget_;
  std::vector<Selection::Group> groups_;
  std::size_t next_ = 0;
  Selection pass_;
  std::vector<Selection::Group> lastCommitted_;
  Intervals intervals_;
};

}  // namespace

Chosen solveRolling(const Selection& selection, const Options& options, const Budget& budget) {
  return Roller(selection, options, budget).run();
}

}  // namespace drsc::schedulers::robust
