#pragma once

#include <span>
#include <vector>

#include "runtime/fleet/plan.h"

namespace drsc::schedulers {

// For each resource, a time before which a task cannot end if it is appended to its route. The
// figures are in flat arrays, so all resources together cost about as much as one exact answer.
class EndBounds {
 public:
  // Call when a route has been rebuilt, and with each visit that is appended to it.
  void reset(const fleet::View& view, fleet::ResourceRef resource);
  void append(const fleet::View& view, fleet::ResourceRef resource, fleet::TaskRef task, Time end);

  std::size_t size() const { return types_.size(); }

  // By resource. Infinite for one that cannot do the task.
  std::span<const double> of(const fleet::View& view, fleet::TaskRef task);

 private:
  void locate(const fleet::View& view, fleet::ResourceRef resource, const fleet::Standing& where);

  std::vector<model::ResourceTypeId> types_;
  std::vector<double> x_, y_, z_;
  std::vector<double> free_;
  std::vector<double> staysUntil_;  // after this it may have left for home
  std::vector<double> paces_;       // the least time for a unit of distance
  std::vector<double> workByType_;
  std::vector<double> bounds_;
};

}  // namespace drsc::schedulers
