#pragma once

#include <span>
#include <vector>

#include "runtime/temporal/stp.h"

// The distances between all pairs of activities, from which a project's metrics follow.
namespace drsc::report {

// The longest path between every two points of a consistent graph, kept as its arcs change.
class PathMatrix {
 public:
  static constexpr Duration kNoPath = -kTooLong;

  explicit PathMatrix(std::size_t points);

  // `times` is any assignment that meets all of `arcs`. Only what they change is worked out again.
  void update(std::vector<temporal::Arc> arcs, std::span<const Time> times);
  std::span<const Duration> from(std::size_t point) const { return rows_[point]; }

 private:
  void extendBy(const temporal::Arc& arc);
  void recompute(std::size_t source, std::span<const Time> times);

  std::vector<std::vector<Duration>> rows_;
  std::vector<temporal::Arc> arcs_;    // sorted
  std::vector<std::size_t> firstOut_;  // for each point, in arcs_
};

}  // namespace drsc::report
