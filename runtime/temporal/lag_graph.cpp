#include "runtime/temporal/lag_graph.h"

#include <algorithm>
#include <deque>

namespace drsc::temporal {
namespace {

// Bellman-Ford for longest paths, with Tarjan's subtree disassembly: it sees a cycle the moment
// that it closes, and takes about linear time on chains in any order.
class CycleSearch {
 public:
  CycleSearch(std::size_t nodeCount, std::span<const Arc> arcs)
      : arcs_(arcs), givenUp_(arcs.size()), nodes_(nodeCount) {
    for (std::size_t arc = 0; arc < arcs.size(); ++arc) nodes_[arcs[arc].from].out.push_back(arc);
    for (std::size_t node = 0; node < nodeCount; ++node) activate(node);
  }

  void run(const CycleHandler& onCycle) {
    do {
      while (!queue_.empty()) {
        const std::size_t node = queue_.front();
        queue_.pop_front();
        nodes_[node].queued = false;
        scan(node, onCycle);
      }
    } while (reviveStale());
  }

 private:
  static constexpr std::size_t kNoArc = -1;

  struct Node {
    __int128_t time = 0;
    std::size_t parentArc = kNoArc;
    bool queued = false;
    bool stale = false;  // an ancestor has moved, so this will move again
    std::vector<std::size_t> out;
  };

  void activate(std::size_t node) {
    nodes_[node].stale = false;
    if (!nodes_[node].queued) queue_.push_back(node);
    nodes_[node].queued = true;
  }

  // A stale node waits for an update along arcs that may have been given up since.
  bool reviveStale() {
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      if (nodes_[node].stale) activate(node);
    }
    return !queue_.empty();
  }

  void scan(std::size_t node, const CycleHandler& onCycle) {
    for (const std::size_t arc : nodes_[node].out) {
      if (nodes_[node].stale) return;
      const std::size_t target = arcs_[arc].to;
      const __int128_t time = nodes_[node].time + arcs_[arc].lag;
      while (!givenUp_[arc] && time > nodes_[target].time) {
        collectSubtree(target);
        if (std::find(subtree_.begin(), subtree_.end(), node) != subtree_.end()) {
          for (const std::size_t dropped : onCycle(cycleClosedBy(arc))) giveUp(dropped);
          continue;
        }
        for (const std::size_t below : subtree_) {
          nodes_[below].stale = true;
          nodes_[below].parentArc = kNoArc;
        }
        nodes_[target].time = time;
        nodes_[target].parentArc = arc;
        activate(target);
      }
    }
  }

  void collectSubtree(std::size_t root) {
    subtree_.assign(1, root);
    for (std::size_t i = 0; i < subtree_.size(); ++i) {
      for (const std::size_t arc : nodes_[subtree_[i]].out) {
        if (nodes_[arcs_[arc].to].parentArc == arc) subtree_.push_back(arcs_[arc].to);
      }
    }
  }

  std::vector<std::size_t> cycleClosedBy(std::size_t arc) const {
    std::vector<std::size_t> cycle = {arc};
    while (arcs_[cycle.back()].from != arcs_[arc].to) {
      cycle.push_back(nodes_[arcs_[cycle.back()].from].parentArc);
    }
    std::reverse(cycle.begin(), cycle.end());
    return cycle;
  }

  void giveUp(std::size_t arc) {
    givenUp_[arc] = true;
    Node& target = nodes_[arcs_[arc].to];
    if (target.parentArc == arc) target.parentArc = kNoArc;
  }

  std::span<const Arc> arcs_;
  std::vector<bool> givenUp_;
  std::vector<Node> nodes_;
  std::deque<std::size_t> queue_;
  std::vector<std::size_t> subtree_;
};

}  // namespace

void breakPositiveCycles(std::size_t nodeCount, std::span<const Arc> arcs,
                         const CycleHandler& onCycle) {
  CycleSearch(nodeCount, arcs).run(onCycle);
}

}  // namespace drsc::temporal
