#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "runtime/model/time.h"

// The earliest times that lags allow, for the checker, the simulator and the audit.
namespace drsc::temporal {

// time(to) >= time(from) + lag
struct Arc {
  std::size_t from = 0;
  std::size_t to = 0;
  Duration lag = 0;
};

// A Simple Temporal Problem whose arcs come and go. It keeps each point's earliest time in a tree
// of longest paths from the origin, so a change costs in proportion to what it moves. The method is
// Bellman-Ford with Tarjan's subtree disassembly, which sees a cycle the moment that it closes.
class Stp {
 public:
  using Point = std::size_t;
  using ArcId = std::size_t;

  static constexpr Point kOrigin = 0;  // is at time 0

  explicit Stp(std::size_t pointCount = 1);

  // A point takes part once a path leads to it from the origin.
  Point addPoint();
  ArcId add(const Arc& arc);
  void remove(ArcId id);
  const Arc& arc(ArcId id) const { return arcs_[id]; }

  // Takes in the changes so far. If no times can meet them, returns the arcs around a cycle whose
  // lags sum to more than zero. Remove one of those, and call it again.
  std::vector<ArcId> propagate();

  // These two hold once propagate() has returned no cycle.
  Time earliest(Point point) const { return static_cast<Time>(nodes_[point].time); }
  // For each point; kForever where nothing bounds it. This is worked out afresh.
  std::vector<Time> latest() const;
  // Each point whose earliest time may have changed since the last call, once.
  std::vector<Point> takeChanged();

 private:
  static constexpr ArcId kNoArc = -1;
  static constexpr __int128_t kUnreached = -(__int128_t{1} << 126U);

  struct Node {
    __int128_t time = kUnreached;
    ArcId parent = kNoArc;
    bool isQueued = false;
    bool isLoose = false;     // listed in loose_
    bool hasChanged = false;  // listed in changed_
    std::vector<ArcId> in;
    std::vector<ArcId> out;
  };

  bool isInTree(Point point) const { return point == kOrigin || nodes_[point].parent != kNoArc; }
  bool relax(ArcId id);
  void collectSubtree(Point root);
  void detachSubtree();
  void reseedLoose();
  void schedule(std::vector<ArcId>& arcs);
  std::vector<ArcId> cycleClosedBy(ArcId id) const;

  std::vector<Node> nodes_;
  std::vector<Arc> arcs_;
  std::vector<bool> isRemoved_;
  std::vector<ArcId> pending_;  // to relax, last first
  std::deque<Point> queue_;     // whose arcs are to relax
  std::vector<Point> loose_;    // cut from the tree, and perhaps not back in it
  std::vector<Point> subtree_;
  std::vector<Point> changed_;
};

}  // namespace drsc::temporal
