#pragma once

#include <cmath>

#include "stdlib/schedulers/project/robust/selection.h"
#include "stdlib/support/budget.h"

// Lists and prices the intervals that the interval model chooses from.
namespace drsc::schedulers::robust {

// The intervals that the interval model chooses among, and the times at which pools can overflow.
struct Candidates {
  struct Interval {
    Window during;
    double weight = 0;
    // Any choice with this one has at least so much less than `bound`.
    double regret = 0;
  };
  // Those of one task in one span, which stand together in `intervals`.
  struct Menu {
    std::size_t task = 0;
    std::size_t first = 0;
    std::size_t end = 0;
  };

  // All of the paper's, or else without the intervals and times that cannot matter.
  Candidates(const Selection& given, bool reduces);

  // Puts a price on each pool at each time, and from that sets `bound` and the regrets.
  void price(const Budget& budget);

  // Figures 4 and 5 of Hanák & Kandasamy, for the intervals with no more than this regret.
  Formulation formulate(double mostRegret = INFINITY) const;

  const Selection& selection;
  std::vector<Interval> intervals;
  std::vector<Menu> menus;  // in the order of Selection::forEachRange
  Table<model::PoolId, std::vector<Time>> times;
  bool isLimited = false;  // by section 3.5, so that a bound says nothing of the intervals left out
  double bound = INFINITY;
};

}  // namespace drsc::schedulers::robust
