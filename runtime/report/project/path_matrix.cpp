#include "runtime/report/project/path_matrix.h"

#include <algorithm>
#include <numeric>
#include <queue>
#include <tuple>

namespace drsc::report {
namespace {

using temporal::Arc;

bool comesFirst(const Arc& a, const Arc& b) {
  return std::tie(a.from, a.to, a.lag) < std::tie(b.from, b.to, b.lag);
}

std::vector<Arc> without(const std::vector<Arc>& all, const std::vector<Arc>& others) {
  std::vector<Arc> rest;
  std::set_difference(all.begin(), all.end(), others.begin(), others.end(),
                      std::back_inserter(rest), comesFirst);
  return rest;
}

}  // namespace

PathMatrix::PathMatrix(std::size_t points) : rows_(points, std::vector<Duration>(points, kNoPath)) {
  for (std::size_t point = 0; point < points; ++point) rows_[point][point] = 0;
}

void PathMatrix::update(std::vector<Arc> arcs, std::span<const Time> times) {
  std::sort(arcs.begin(), arcs.end(), comesFirst);
  std::vector<Arc> gone = without(arcs_, arcs);
  const std::vector<Arc> added = without(arcs, arcs_);
  arcs_ = std::move(arcs);
  firstOut_.assign(rows_.size() + 1, 0);
  for (const Arc& arc : arcs_) ++firstOut_[arc.from + 1];
  std::partial_sum(firstOut_.begin(), firstOut_.end(), firstOut_.begin());

  // An arc that gives way to a longer one takes no path with it.
  std::erase_if(gone, [&](const Arc& arc) {
    const auto longer = std::upper_bound(added.begin(), added.end(), arc, comesFirst);
    return longer != added.end() && longer->from == arc.from && longer->to == arc.to;
  });
  constexpr std::size_t kMostAddedSingly = 100;
  const bool startsAfresh = added.size() > kMostAddedSingly;
  for (std::size_t source = 0; source < rows_.size(); ++source) {
    const std::vector<Duration>& row = rows_[source];
    const auto isUsed = [&](const Arc& arc) {
      return row[arc.from] != kNoPath && row[arc.from] + arc.lag == row[arc.to];
    };
    if (startsAfresh || std::any_of(gone.begin(), gone.end(), isUsed)) recompute(source, times);
  }
  if (startsAfresh) return;
  for (const Arc& arc : added) extendBy(arc);
}

void PathMatrix::extendBy(const Arc& arc) {
  const std::vector<Duration> onward = rows_[arc.to];
  for (std::vector<Duration>& row : rows_) {
    const Duration length = row[arc.from] + arc.lag;
    if (row[arc.from] == kNoPath || length <= row[arc.to]) continue;
    for (std::size_t to = 0; to < row.size(); ++to) {
      if (onward[to] != kNoPath) row[to] = std::max(row[to], length + onward[to]);
    }
  }
}

// Dijkstra's search over each arc's slack under `times`, which is never negative.
void PathMatrix::recompute(std::size_t source, std::span<const Time> times) {
  std::vector<Duration>& row = rows_[source];
  std::fill(row.begin(), row.end(), kNoPath);
  row[source] = 0;
  std::priority_queue<std::pair<Duration, std::size_t>> queue;
  for (queue.emplace(-times[source], source); !queue.empty();) {
    const auto [key, point] = queue.top();
    queue.pop();
    if (key != row[point] - times[point]) continue;
    for (std::size_t i = firstOut_[point]; i < firstOut_[point + 1]; ++i) {
      const Arc& arc = arcs_[i];
      if (row[point] + arc.lag <= row[arc.to]) continue;
      row[arc.to] = row[point] + arc.lag;
      queue.emplace(row[arc.to] - times[arc.to], arc.to);
    }
  }
}

}  // namespace drsc::report
