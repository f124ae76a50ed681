#include "stdlib/schedulers/project/last_resort.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <utility>

#include "stdlib/schedulers/project/pauses.h"
#include "stdlib/schedulers/project/search.h"

namespace drsc::schedulers::rcpsp {
namespace {

// Up to so much resumable work, each unit of it is a task.
constexpr Duration kMostUnits = 256;

// Each activity takes any duration that is still possible. With much resumable work, only the
// first and the last unit of each such activity are cut off.
Shapes loosestShapes(const project::View& view, const project::Remainder& left) {
  Duration units = 0;
  for (const model::ActivityId id : left.activities) {
    const model::Activity& activity = view.situation.activity(id);
    if (activity.isResumable)
      units = std::min(units + activity.durations().from - view.workDone(id), kForever);
  }
  Shapes shapes;
  for (const model::ActivityId id : left.activities) {
    Shape& shape = shapes.emplace_back(Shape{view.situation.activity(id).durations()});
    if (!view.situation.activity(id).isResumable) continue;
    const Duration last = shape.work.from - 1;
    for (Duration cut = view.workDone(id) + 1; cut <= last;) {
      shape.cuts.push_back(cut);
      cut = std::max(cut + 1, units > kMostUnits ? last : 0);
    }
  }
  return shapes;
}

std::optional<Starts> searchOnce(Instance& instance, Budget& budget, bool& isProved) {
  isProved = !instance.tighten();
  if (isProved) return std::nullopt;
  if (auto starts = listByUrgency(instance, budget)) return starts;
  Found found = findAny(instance, budget);
  isProved = found.isProved;
  return std::move(found.starts);
}

// Books for each activity the least work that keeps the maximum lags from its end.
void stretchToLags(const project::View& view, const project::Remainder& left, project::Plan& plan) {
  const auto stretch = [&](model::ActivityId id, Duration by) {
    project::Booking& booking = plan.bookings[id];
    const Window bookable = view.bookableDurations(id);
    booking.duration =
        std::clamp(courseOf(view, id, booking).duration + by, bookable.from, bookable.to);
  };
  for (const model::ActivityId id : left.activities) stretch(id, 0);
  for (const project::LinkId id : left.links) {
    const model::Link& link = view.situation.link(id);
    if (!link.fromEnd || !view.standings[link.before].isOpen()) continue;
    const Duration lag = courseOf(view, link.after, plan.bookings[link.after]).start -
                         courseOf(view, link.before, plan.bookings[link.before]).end;
    if (lag > link.lag.to) stretch(link.before, lag - link.lag.to);
  }
}

// If it finds no schedule, the plan stays as it is.
bool planWith(const project::View& view, const project::Remainder& left, Shapes shapes,
              project::Plan& plan, Budget& budget) {
  addCuts(view, left, plan, shapes);
  Instance instance(view, left, shapes);
  bool isProved = false;
  const auto starts = searchOnce(instance, budget, isProved);
  if (starts) instance.writeTo(plan, *starts);
  return starts.has_value();
}

// The shortest duration of a running activity is 1 more than it has done, so to book that would
// bring a call for every unit of time. The steps double, up to the expected duration.
void allowForOverruns(const project::View& view, const project::Remainder& left,
                      project::Plan& plan, Budget& budget) {
  for (Duration step = 1;; step *= 2) {
    Shapes shapes;
    shapes.reserve(left.activities.size());
    bool hasGrown = false;
    for (const model::ActivityId id : left.activities) {
      const Duration expected = view.situation.activity(id).duration;
      Duration work = courseOf(view, id, plan.bookings[id]).duration;
      if (view.standings[id].progress == project::Progress::Running && work < expected) {
        work = std::min(work + step, expected);
        hasGrown = true;
      }
      shapes.push_back({.work = {work, work}, .startsAfresh = plan.bookings[id].startsAfresh});
    }
    if (!hasGrown || !planWith(view, left, std::move(shapes), plan, budget)) return;
  }
}

// Tries the shortest and the longest durations, with the work that is done and without.
bool planPlainly(const project::View& view, const project::Remainder& left, project::Plan& plan,
                 Budget& budget) {
  for (const bool startsAfresh : {false, true}) {
    for (const bool isLongest : {false, true}) {
      Shapes shapes;
      for (const model::ActivityId id : left.activities) {
        const model::Activity& activity = view.situation.activity(id);
        const Window bookable = view.bookableDurations(id);
        const Duration work = isLongest ? bookable.to : bookable.from;
        shapes.push_back({.work = {work, work},
                          .startsAfresh = startsAfresh && activity.isResumable &&
                                          view.standings[id].isUnderWay()});
      }
      if (planWith(view, left, std::move(shapes), plan, budget)) return true;
    }
  }
  return false;
}

}  // namespace

void tryLastResort(const project::View& view, project::Plan& plan, Budget& budget, Resort resort) {
  if (plan.report.verdict == project::Verdict::Scheduled) return;
  const project::Remainder left = view.remainder();
  const auto hasChoice = [&](model::ActivityId id) {
    const model::Activity& activity = view.situation.activity(id);
    return activity.isResumable || activity.durations().from < activity.durations().to;
  };
  if (llvm::none_of(left.activities, hasChoice)) return;

  Instance hopeful(view, left, loosestShapes(view, left), Instance::Stance::Hopeful);
  for (Instance::Task& task : hopeful.tasks) {
    if (task.duration > 1 && view.situation.activity(task.id).isResumable) task.uses.clear();
  }
  bool isProved = false;
  const auto starts = searchOnce(hopeful, budget, isProved);
  if (!starts) {
    plan.report = {};
    return conclude(hopeful, {.isProved = isProved}, plan);
  }
  if (resort != Resort::Verdict) {
    project::Plan draft = {plan.bookings};
    bool isValid = planPlainly(view, left, draft, budget);
    if (!isValid) {
      hopeful.writeTo(draft, *starts);
      stretchToLags(view, left, draft);
      isValid = faultOf(view, draft).empty();
    }
    if (isValid) {
      if (resort == Resort::LastingPlan) allowForOverruns(view, left, draft, budget);
      plan = std::move(draft);
      return;
    }
  }
  if (plan.report.verdict == project::Verdict::Infeasible || plan.report.remark.empty()) {
    plan.report = {.verdict = project::Verdict::NoSchedule,
                   .remark = "it found none with the durations and the pauses that it tried"};
  }
}

}  // namespace drsc::schedulers::rcpsp
