#include "stdlib/schedulers/fleet/greedy_choice.h"

#include <algorithm>
#include <tuple>

namespace drsc::schedulers {

using namespace fleet;

namespace {

// The most promising resource goes first, and its slot then rules out most others unseen.
std::optional<Appender::Slot> firstToEnd(const View& view, const Appender& appender,
                                         EndBounds& bounds, TaskRef task) {
  const std::span<const ResourceRef> resources = bounds.resources();
  if (resources.empty()) return std::nullopt;
  const std::size_t first = bounds.workOut(view, task);
  const Time closes = view.task(task).window.to;
  std::optional<Appender::Slot> best = bounds[first] > static_cast<double>(closes)
                                           ? std::nullopt
                                           : appender.earliest(task, resources[first]);
  Time end = best ? best->end : closes;
  if (bounds.countUpTo(end, best ? best->resource : ResourceRef()) <= 1) return best;
  for (std::size_t i = 0; i < resources.size(); ++i) {
    const ResourceRef resource = resources[i];
    // The first resource wins a tie.
    const Time latest = best && best->resource < resource ? end - 1 : end;
    if (bounds[i] > static_cast<double>(latest) || i == first) continue;
    bounds.noteHomecoming(view, resource);
    if (auto slot = appender.earliest(task, resource, latest + 1)) {
      end = slot->end;
      best = std::move(slot);
    }
  }
  return best;
}

// Whether the resource is capable of each task that must be done `with` this one.
bool canSeeItThrough(const View& view, ResourceRef resource, const Task& task) {
  return std::ranges::all_of(task.successors, [&](const Link& link) {
    return !link.isOnSameResource || !view.isOpen(link.after) || view.canDo(resource, link.after);
  });
}

}  // namespace

std::optional<Appender::Slot> bestSlot(const View& view, const Appender& appender,
                                       EndBounds& endBounds, TaskRef task) {
  std::optional<Appender::Slot> best = firstToEnd(view, appender, endBounds, task);
  if (!best) return best;
  const Task& what = view.task(task);
  const Time due =
      view.declarations().objective == model::Objective::Lateness ? what.due : kForever;
  if (best->visit.start <= due && canSeeItThrough(view, best->resource, what)) return best;

  const auto rank = [&](const Appender::Slot& slot) {
    return std::tuple(!canSeeItThrough(view, slot.resource, what), std::max(slot.visit.start, due),
                      slot.end, slot.resource);
  };
  for (const ResourceRef resource : endBounds.resources()) {
    auto slot = appender.earliest(task, resource);
    if (slot && rank(*slot) < rank(*best)) best = std::move(slot);
  }
  return best;
}

}  // namespace drsc::schedulers
