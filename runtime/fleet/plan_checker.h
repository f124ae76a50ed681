#pragma once

#include <span>
#include <vector>

#include "runtime/fleet/plan.h"

namespace drsc::fleet {

// Proves a plan valid, given that the last one was, by looking only at what has changed since.
class PlanChecker {
 public:
  PlanChecker(const View& view, const Plan& plan) : view_(view), plan_(plan) {}

  // `disturbed` is view.changes().resources, sorted. Throws InvalidPlan.
  void check(const PlanKeeper::Edits& edits, std::span<const ResourceRef> disturbed);

 private:
  void checkRoute(ResourceRef resource, std::size_t from);
  Cursor cursorAfter(ResourceRef resource, const Visit& visit) const;
  void checkEnd(ResourceRef resource, const Visit& visit) const;
  void checkStart(ResourceRef resource, const Visit& visit, const Cursor& cursor) const;
  void checkLinks(const std::vector<Link>& links) const;

  const View& view_;
  const Plan& plan_;
  // Of the visits up to this one, the last with a location. It lets a check resume in mid-route.
  Table<TaskRef, TaskRef> lastLocated_;
  std::vector<TaskRef> linked_;
};

}  // namespace drsc::fleet
