#include "runtime/fleet/precedence.h"

namespace drsc::fleet {

bool continues(const View& view, const Plan& plan, TaskRef task) {
  const Task& what = view.task(task);
  const auto planned = plan.find(task);
  return what.state == TaskState::Running && planned &&
         planned->resource == what.latestAttempt->resource &&
         planned->start == what.latestAttempt->start &&
         plan.route(planned->resource).front().task == task;
}

std::optional<Window> allowedStarts(const View& view, const Plan& plan, const Link& link,
                                    Time start) {
  const Task& before = view.task(link.before);
  if (before.state == TaskState::Removed) return Window{-kForever, kForever};
  if (before.state == TaskState::Finished) {
    return link.lag.shifted(link.fromEnd ? before.latestAttempt->end : before.latestAttempt->start);
  }
  const auto planned = plan.find(link.before);
  // An interrupted attempt has a start, but never an end.
  if (!link.fromEnd && before.latestAttempt && (!planned || planned->start > start)) {
    return link.lag.shifted(before.latestAttempt->start);
  }
  if (!planned) return std::nullopt;
  return link.lag.shifted(link.fromEnd ? endOf(view, link.before, *planned) : planned->start);
}

bool holds(const View& view, const Plan& plan, const Link& link) {
  const auto planned = plan.find(link.after);
  if (!planned || continues(view, plan, link.after)) return true;
  const auto allowed = allowedStarts(view, plan, link, planned->start);
  return allowed && allowed->contains(planned->start);
}

}  // namespace drsc::fleet
