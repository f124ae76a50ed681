#include "runtime/temporal/stp.h"

#include <algorithm>
#include <utility>

namespace drsc::temporal {

Stp::Stp(std::size_t pointCount) : nodes_(pointCount) { nodes_[kOrigin].time = 0; }

Stp::Point Stp::addPoint() {
  nodes_.emplace_back();
  return nodes_.size() - 1;
}

Stp::ArcId Stp::add(const Arc& arc) {
  const ArcId id = arcs_.size();
  arcs_.push_back(arc);
  isRemoved_.push_back(false);
  nodes_[arc.from].out.push_back(id);
  nodes_[arc.to].in.push_back(id);
  pending_.push_back(id);
  return id;
}

void Stp::remove(ArcId id) {
  isRemoved_[id] = true;
  if (nodes_[arcs_[id].to].parent != id) return;
  collectSubtree(arcs_[id].to);
  detachSubtree();
}

std::vector<Stp::ArcId> Stp::propagate() {
  while (!pending_.empty() || !queue_.empty() || !loose_.empty()) {
    for (; !pending_.empty(); pending_.pop_back()) {
      if (!relax(pending_.back())) return cycleClosedBy(pending_.back());
    }
    if (queue_.empty()) {
      reseedLoose();
      continue;
    }
    const Point point = queue_.front();
    queue_.pop_front();
    nodes_[point].isQueued = false;
    if (isInTree(point)) schedule(nodes_[point].out);
  }
  return {};
}

void Stp::schedule(std::vector<ArcId>& arcs) {
  std::erase_if(arcs, [this](ArcId id) { return isRemoved_[id]; });
  pending_.insert(pending_.end(), arcs.rbegin(), arcs.rend());
}

// False if the arc closes a cycle.
bool Stp::relax(ArcId id) {
  const Arc& arc = arcs_[id];
  if (isRemoved_[id] || !isInTree(arc.from)) return true;
  const __int128_t time = nodes_[arc.from].time + arc.lag;
  Node& target = nodes_[arc.to];
  if (time <= target.time) return true;
  if (arc.to == kOrigin) return false;
  if (isInTree(arc.to)) {
    collectSubtree(arc.to);
    if (std::find(subtree_.begin(), subtree_.end(), arc.from) != subtree_.end()) return false;
    detachSubtree();
  }
  target.time = time;
  target.parent = id;
  if (!std::exchange(target.hasChanged, true)) changed_.push_back(arc.to);
  if (!std::exchange(target.isQueued, true)) queue_.push_back(arc.to);
  return true;
}

void Stp::collectSubtree(Point root) {
  subtree_.assign(1, root);
  for (std::size_t i = 0; i < subtree_.size(); ++i) {
    for (const ArcId id : nodes_[subtree_[i]].out) {
      if (nodes_[arcs_[id].to].parent == id) subtree_.push_back(arcs_[id].to);
    }
  }
}

// A loose point keeps its time for now, which spares it every offer that is no better.
void Stp::detachSubtree() {
  for (const Point point : subtree_) {
    nodes_[point].parent = kNoArc;
    if (!std::exchange(nodes_[point].isLoose, true)) loose_.push_back(point);
  }
}

// What is still loose owed its time to an arc that has gone.
void Stp::reseedLoose() {
  for (const Point point : std::exchange(loose_, {})) {
    nodes_[point].isLoose = false;
    if (isInTree(point)) continue;
    nodes_[point].time = kUnreached;
    schedule(nodes_[point].in);
  }
}

std::vector<Stp::ArcId> Stp::cycleClosedBy(ArcId id) const {
  std::vector<ArcId> cycle = {id};
  while (arcs_[cycle.back()].from != arcs_[id].to) {
    cycle.push_back(nodes_[arcs_[cycle.back()].from].parent);
  }
  std::reverse(cycle.begin(), cycle.end());
  return cycle;
}

std::vector<Stp::Point> Stp::takeChanged() {
  for (const Point point : changed_) nodes_[point].hasChanged = false;
  return std::exchange(changed_, {});
}

std::vector<Time> Stp::latest() const {
  Stp mirror(nodes_.size());
  for (ArcId id = 0; id < arcs_.size(); ++id) {
    if (!isRemoved_[id]) mirror.add({arcs_[id].to, arcs_[id].from, arcs_[id].lag});
  }
  mirror.propagate();
  std::vector<Time> times;
  times.reserve(nodes_.size());
  for (const Node& node : mirror.nodes_) {
    times.push_back(static_cast<Time>(std::min<__int128_t>(-node.time, kForever)));
  }
  return times;
}

}  // namespace drsc::temporal
