#include <fmt/core.h>

#include <algorithm>

#include "runtime/project/pool_use.h"
#include "runtime/project/scheduler.h"

namespace drsc::project {
namespace {

class PlanChecker {
 public:
  PlanChecker(const View& view, const Plan& plan)
      : view_(view), situation_(view.situation), plan_(plan), left_(view.remainder()) {}

  void check() const {
    if (plan_.bookings.size() != view_.standings.size()) {
      throw InvalidPlan("it must have one booking for each activity");
    }
    for (const ActivityId id : left_.activities) checkBooking(id);
    for (const LinkId id : left_.links) checkLink(situation_.link(id));
    for (const std::size_t job : left_.jobs) checkJob(situation_.jobs()[job]);
    checkPools();
  }

 private:
  const std::string& nameOf(ActivityId id) const { return situation_.activity(id).name; }

  Window spanOf(ActivityId id) const {
    const Course course = courseOf(view_, id, plan_.bookings[id]);
    return {course.start, course.end};
  }

  void checkBooking(ActivityId id) const {
    const model::Activity& activity = situation_.activity(id);
    const Standing& standing = view_.standings[id];
    const Booking& booking = plan_.bookings[id];
    const Time start = booking.start;
    if (start == kNoTime) throw InvalidPlan(fmt::format("'{}' is given no start", activity.name));
    const auto broken = [&](const std::string& rule) {
      return InvalidPlan(fmt::format("'{}' is to start at {}, but {}", activity.name, start, rule));
    };
    if (start < view_.now && start != standing.start) throw broken("that is in the past");
    if (activity.isUninterruptible && standing.isUnderWay() && start != standing.start)
      throw broken(fmt::format("it is uninterruptible, and has run since {}", standing.start));
    if (start < activity.release) throw broken(fmt::format("its release is {}", activity.release));
    if (booking.duration) checkDuration(id, *booking.duration);
    if (!booking.pauses.empty()) checkPauses(id, booking.pauses);

    const Duration duration = booking.duration.value_or(activity.duration);
    const Course course = start > kForever ? Course{start, start} : courseOf(view_, id, booking);
    if (course.end > activity.deadline) {
      throw broken(
          course.end - course.start > duration
              ? fmt::format("its pauses put its end at {}, and it must end by {}", course.end,
                            activity.deadline)
              : fmt::format("it takes {} and must end by {}", duration, activity.deadline));
    }
    if (course.start != standing.start && !course.pauses.empty() &&
        course.pauses.front().from == course.start) {
      throw broken("that is in one of its pauses");
    }
    const Window horizon = situation_.horizon();
    if (const auto& interval = booking.interval;
        interval && (!Window{horizon.from, course.start}.contains(interval->from) ||
                     !Window{course.end, horizon.to}.contains(interval->to))) {
      throw broken("its interval must hold it, and lie within the horizon");
    }
  }

  void checkDuration(ActivityId id, Duration duration) const {
    const Window allowed = view_.bookableDurations(id);
    if (allowed.contains(duration)) return;
    throw InvalidPlan(fmt::format(
        "'{}' is booked for {}, but a plan must allow it {}", nameOf(id), duration,
        allowed.from == allowed.to ? std::to_string(allowed.from)
                                   : fmt::format("from {} to {}", allowed.from, allowed.to)));
  }

  void checkPauses(ActivityId id, const std::vector<Window>& pauses) const {
    if (!situation_.activity(id).isResumable)
      throw InvalidPlan(fmt::format("'{}' is given a pause, but is not resumable", nameOf(id)));
    Time last = -kForever;
    for (const Window pause : pauses) {
      if (pause.from < last || pause.to < pause.from || pause.to > kForever)
        throw InvalidPlan(fmt::format("the pauses of '{}' are not in order", nameOf(id)));
      last = pause.to;
    }
  }

  void checkLink(const model::Link& link) const {
    const Window before = spanOf(link.before);
    const Time start = spanOf(link.after).from;
    const Duration lag = start - (link.fromEnd ? before.to : before.from);
    if (link.lag.contains(lag)) return;
    const bool isShort = lag < link.lag.from;
    throw InvalidPlan(
        fmt::format("'{}' starts {} after '{}' {}, but their precedence needs at {} {}",
                    nameOf(link.after), lag, nameOf(link.before), link.fromEnd ? "ends" : "starts",
                    isShort ? "least" : "most", isShort ? link.lag.from : link.lag.to));
  }

  void checkJob(const model::Job& job) const {
    Window whole = {kForever, -kForever};
    for (const ActivityId id : job.activities) {
      if (situation_.isRemoved(id)) continue;
      whole = {std::min(whole.from, spanOf(id).from), std::max(whole.to, spanOf(id).to)};
    }
    const auto holdsIt = [&](Window span) {
      return span.from <= whole.from && whole.to <= span.to;
    };
    if (std::any_of(job.spans.begin(), job.spans.end(), holdsIt)) return;
    throw InvalidPlan(fmt::format("the job '{}' runs from {} to {}, which is in none of its spans",
                                  job.name, whole.from, whole.to));
  }

  void checkPools() const {
    PoolUse use(situation_.pools().size());
    for (const ActivityId id : left_.activities)
      use.add(situation_.activity(id).uses, courseOf(view_, id, plan_.bookings[id]));
    for (const PoolId pool : situation_.pools().ids()) {
      const auto [time, amount] =
          use.leftOf(view_, pool).lowest({view_.now, situation_.horizon().to});
      if (amount >= 0) continue;
      const std::int64_t capacity = situation_.capacity(pool).at(time);
      throw InvalidPlan(fmt::format("at {} it uses {} of the pool '{}', whose capacity is {}", time,
                                    capacity - amount, situation_.pools()[pool].name, capacity));
    }
  }

  const View& view_;
  const Situation& situation_;
  const Plan& plan_;
  Remainder left_;
};

}  // namespace

std::string faultOf(const View& view, const Plan& plan) {
  try {
    PlanChecker(view, plan).check();
    return "";
  } catch (const InvalidPlan& fault) {
    return fault.what();
  }
}

}  // namespace drsc::project
