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
  struct Resumption {
    Standing standing;
    Duty duty;

    Resumption() = default;
    explicit Resumption(const Cursor& cursor) : standing(cursor.standing), duty(cursor.duty) {}
  };

  void checkRoute(const PlanKeeper::Revision& revision);
  Cursor checkRunning(ResourceRef resource, const Visit& visit) const;
  // Takes the cursor through the visit.
  void checkVisit(ResourceRef resource, const Visit& visit, Cursor& cursor) const;
  void checkTask(ResourceRef resource, const Visit& visit, Duration duration) const;
  void checkDestination(ResourceRef resource, const Visit& visit) const;
  void checkEnd(ResourceRef resource, const Visit& visit) const;
  void checkWayHome(ResourceRef resource, std::span<const Visit> outing,
                    const Cursor& cursor) const;
  void checkLinks(const std::vector<Link>& links) const;

  const View& view_;
  const Plan& plan_;
  // The resource after each visit, up to the route's last. It lets a check resume in mid-route.
  Table<ResourceRef, std::vector<Resumption>> resumptions_;
  std::vector<TaskRef> linked_;
};

}  // namespace drsc::fleet
