#include "runtime/report/project/history.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/model/calendar.h"
#include "runtime/model/overloaded.h"

namespace drsc::report {

using Record = trace::ProjectRecord;

ProjectHistory::ProjectHistory(const model::ProjectProblem& played) : problem(played) {
  for (const auto id : IdRange<model::ActivityId>(problem.initialActivities)) {
    create(id, problem.horizon.from);
  }
}

void ProjectHistory::create(model::ActivityId id, Time time) {
  activities.add({.created = time, .duration = problem.activities[id].duration});
}

void ProjectHistory::write(const Record& record) {
  if (record.isScenarioEvent()) ++eventsFired_;
  switch (record.event) {
    case Record::Event::Activity: create(record.task, record.time); break;
    case Record::Event::ChangeDuration: activities[record.task].duration += record.by; break;
    case Record::Event::RemoveTask: activities[record.task].status = Status::Removed; break;
    case Record::Event::Start: ++activities[record.task].attempts; break;
    case Record::Event::Finish: activities[record.task].status = Status::Completed; break;
    case Record::Event::Plan: writePlan(record); break;
    case Record::Event::End: end = record; break;
    default: break;
  }
}

void ProjectHistory::writePlan(const Record& record) {
  lastPlan = record;
  lastPlan.bookings.clear();
  Call& call = calls.emplace_back(Call{record.time});
  for (const auto& [id, start, interval] : record.bookings) {
    Activity& activity = activities[id];
    if (activity.start != kNoTime && activity.start != start) {
      ++call.moved;
      call.shift = std::min(call.shift + std::abs(start - activity.start), kTooLong);
      if (activity.start < record.time) ++call.restarted;
    }
    activity.start = start;
    activity.interval = interval == Record::kNoInterval ? std::nullopt : std::optional(interval);
  }
}

ProjectHistory::Call ProjectHistory::allCalls() const {
  Call sum;
  for (const Call& call : calls) {
    sum = {0, sum.moved + call.moved, std::min(sum.shift + call.shift, kTooLong),
           sum.restarted + call.restarted};
  }
  return sum;
}

std::optional<double> ProjectHistory::flexibility() const {
  std::optional<double> sum;
  for (const Activity& activity : activities) {
    if (!activity.interval || activity.status == Status::Removed) continue;
    sum = sum.value_or(0) + model::flexibilityOf(*activity.interval, activity.duration);
  }
  return end.status == Record::Status::Finished ? sum : std::nullopt;
}

std::string describe(const model::ProjectProblem& problem, const model::ProjectEvent& event) {
  const model::Calendar calendar = model::calendarOf(problem);
  const auto name = [&](model::ActivityId id) { return problem.activities[id].name; };
  return std::visit(
      Overloaded{
          [&](const model::DelayActivity& it) {
            return fmt::format("{} is {} by {}", name(it.activity),
                               it.by < 0 ? "brought forward" : "delayed", std::abs(it.by));
          },
          [&](const model::ResizeActivity& it) {
            return fmt::format("{} takes {} {}", name(it.activity), std::abs(it.by),
                               it.by < 0 ? "less" : "more");
          },
          [&](const model::ChangeCapacity& it) {
            return fmt::format("{} {} {} from {}{}", problem.pools[it.pool].name,
                               it.by < 0 ? "loses" : "gains", std::abs(it.by),
                               calendar.show(it.during.from),
                               it.during.to == kForever
                                   ? " on"
                                   : " to " + calendar.showAfter(it.during.from, it.during.to));
          },
          [&](const model::AddActivity& it) { return name(it.activity) + " is added"; },
          [&](const model::RemoveActivity& it) { return name(it.activity) + " is removed"; },
          [&](const model::Link& it) {
            return fmt::format("{} gets a precedence on {}", name(it.after), name(it.before));
          },
          [&](const model::RemoveLinks& it) {
            return fmt::format("{} loses its precedence on {}", name(it.after), name(it.before));
          }},
      event.action);
}

}  // namespace drsc::report
