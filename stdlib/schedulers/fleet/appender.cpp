#include "stdlib/schedulers/fleet/appender.h"

#include <algorithm>

#include "runtime/fleet/precedence.h"
#include "stdlib/schedulers/fleet/routing/departure.h"
#include "stdlib/schedulers/fleet/routing/rules.h"

namespace drsc::schedulers {

using namespace fleet;

void Appender::attach(const View& view, Plan& plan) {
  view_ = &view;
  plan_ = &plan;
  tails_.growTo(view.resources().size());
}

void Appender::restart(ResourceRef resource, bool keepRunning) {
  plan_->truncate(resource, 0);
  const TaskRef running = view_->resource(resource).running;
  if (running && keepRunning) {
    const Attempt& attempt = *view_->task(running).latestAttempt;
    append({resource, {running, attempt.start}, attempt.end});
  }
}

std::optional<Appender::Slot> Appender::earliest(TaskRef task, ResourceRef resource, Time endBefore,
                                                 Time notBefore, Time depart) const {
  if (!view_->resource(resource).isAvailable() || !view_->canDo(resource, task)) return {};
  const Task& what = view_->task(task);
  const bool isEmpty = plan_->route(resource).empty();
  notBefore = std::max({notBefore, what.window.from, what.startLimits.from,
                        isEmpty ? view_->now() : tails_[resource].standing.time});
  routing::Mode mode =
      routing::Windows::modeOf(*view_, resource, task, {notBefore, what.startLimits.to});
  mode.latest = std::min(mode.latest, endBefore - 1 - mode.duration);
  if (!mode.isPossible()) return {};  // spares the distance

  const Cursor cursor = isEmpty ? view_->stopped(resource) : tails_[resource];
  const routing::Rules rules(*view_, resource);
  Time start = rules.earliestStart(view_->arrival(cursor, resource, task, depart), mode);
  // A predecessor and a rule may each put the start off for the other.
  while (!what.predecessors.empty() && start <= mode.latest) {
    const auto allowed = startAfterPredecessors(what, start);
    if (!allowed) return {};
    start = rules.earliestStart(*allowed, mode);
    if (start == *allowed) break;
  }
  const Time end = start + mode.duration;
  if (start > mode.latest || !rules.allowsLast([&] { return view_->after(cursor, task, end); }))
    return {};
  return Slot{resource, {task, start, depart}, end};
}

// Moving later can pass a predecessor's restart, which moves the bound again.
std::optional<Time> Appender::startAfterPredecessors(const Task& task, Time start) const {
  for (bool moved = true; moved;) {
    moved = false;
    for (const Link& link : task.predecessors) {
      const auto allowed = allowedStarts(*view_, *plan_, link, start);
      if (!allowed) return std::nullopt;
      Time needed = allowed->from;
      if (start > allowed->to) {
        const auto restart = plan_->find(link.before);
        if (!restart || restart->start <= start) return std::nullopt;
        needed = restart->start;
      }
      moved |= needed > start;
      start = std::max(start, needed);
    }
  }
  return start;
}

Appender::Slot Appender::unhurried(Slot slot) const {
  const Cursor cursor =
      plan_->route(slot.resource).empty() ? view_->stopped(slot.resource) : tails_[slot.resource];
  slot.visit.depart =
      routing::departureFor(*view_, slot.resource, cursor, slot.visit.task, slot.visit.start);
  return slot;
}

bool Appender::keepsSuccessors(const Slot& slot) {
  const std::vector<Link>& links = view_->task(slot.visit.task).successors;
  if (links.empty()) return true;
  plan_->append(slot.resource, {slot.visit.task, slot.visit.start, slot.visit.depart, slot.end});
  const bool holdsAll = std::all_of(
      links.begin(), links.end(), [this](const Link& link) { return holds(*view_, *plan_, link); });
  plan_->truncate(slot.resource, plan_->route(slot.resource).size() - 1);
  return holdsAll;
}

void Appender::append(const Slot& slot) {
  Cursor& tail = tails_[slot.resource];
  if (plan_->route(slot.resource).empty() && !view_->task(slot.visit.task).hasLocation()) {
    tail = view_->stopped(slot.resource);
  }
  tail = view_->after(tail, slot.visit.task, slot.end);
  Visit visit = slot.visit;
  if (view_->task(visit.task).isAnytime()) visit.end = slot.end;
  plan_->append(slot.resource, visit);
}

}  // namespace drsc::schedulers
