#include "runtime/fleet/view.h"

#include <algorithm>

namespace drsc::fleet {

std::span<const TaskRef> View::openTasks() const {
  for (; tasksSeen_ < taskCount(); ++tasksSeen_) open_.emplace_back(tasksSeen_);
  std::erase_if(open_, [this](TaskRef ref) { return !isOpen(ref); });
  return open_;
}

Cursor View::stopped(ResourceRef ref) const {
  const Resource& who = resource(ref);
  if (who.running && task(who.running).hasLocation()) {
    const Task& what = task(who.running);
    return {stopOnRoute(geography(), what.route, who.speed, what.latestAttempt->start, now()), {}};
  }
  if (!who.leg) return {{who.lastStop.location, std::max(who.lastStop.time, now())}, {}};
  Cursor cursor = {stopOnLeg(geography(), *who.leg, now()), {}};
  if (who.leg->arrive > now()) cursor.heading = {who.leg->to, who.leg->arrive};
  return cursor;
}

Cursor View::after(const Cursor& cursor, TaskRef task, Time end) const {
  const Task& what = state_.tasks[task];
  return {{what.hasLocation() ? what.exit : cursor.standing.location, end}, {}};
}

Time View::arrival(const Cursor& cursor, ResourceRef resource, TaskRef task, Time depart) const {
  const Task& what = state_.tasks[task];
  if (cursor.heading && depart <= now() && what.hasLocation() &&
      cursor.heading->location == what.entry) {
    return cursor.heading->time;
  }
  const Time leave = std::max(cursor.standing.time, depart);
  if (!what.hasLocation()) return leave;
  return leave + geography().travelTime(cursor.standing.location, what.entry,
                                        state_.resources[resource].speed);
}

bool View::getsHome(const Cursor& cursor, ResourceRef resource) const {
  const Resource& who = state_.resources[resource];
  return !who.returns || cursor.standing.time + geography().travelTime(cursor.standing.location,
                                                                       who.home, who.speed) <=
                             horizon().to;
}

}  // namespace drsc::fleet
