#include "runtime/project/simulator.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "runtime/model/fraction.h"
#include "runtime/project/tidy_scheduler.h"
#include "runtime/temporal/event_queue.h"

namespace drsc::project {
namespace {

using Record = trace::ProjectRecord;
using Event = Record::Event;
using Status = Record::Status;

class Simulator {
 public:
  Simulator(const model::ProjectProblem& problem, Scheduler& scheduler,
            trace::BasicSink<Record>& sink)
      : problem_(problem),
        scheduler_(scheduler),
        sink_(sink),
        view_{Situation(problem), problem.horizon.from} {
    view_.situation.settle();
    view_.standings.growTo(problem.initialActivities);
  }

  void run() {
    while (fireEvents() && replan()) {
      const bool isLast = nextEvent_ == problem_.events.size();
      const Time until = isLast ? kForever : problem_.events[nextEvent_].time;
      followPlan(until);
      if (isLast) return record({.event = Event::End, .objective = makespan()});
      view_.now = until;
    }
  }

 private:
  enum class Phase : std::uint8_t { Finish, Start };

  void record(Record record) {
    record.time = view_.now;
    sink_.write(record);
  }

  Time endOf(ActivityId id) const {
    return view_.standings[id].start + view_.situation.activity(id).duration;
  }

  // This and replan() return whether the run goes on.
  bool fireEvents() {
    const std::vector<model::ProjectEvent>& events = problem_.events;
    for (; nextEvent_ < events.size() && events[nextEvent_].time == view_.now; ++nextEvent_) {
      view_.situation.apply(events[nextEvent_], problem_);
      view_.situation.settle();
      view_.standings.growTo(view_.situation.activities().size());
      if (const auto* removal = std::get_if<model::RemoveActivity>(&events[nextEvent_].action)) {
        view_.standings[removal->activity].progress = Progress::Removed;
      }
      record(recordOf(events[nextEvent_]));
      if (!undoEarlyStarts()) return false;
    }
    for (const ActivityId id : open()) {
      if (view_.standings[id].progress == Progress::Running && endOf(id) == view_.now) finish(id);
    }
    view_.earlier = view_.remainder();
    return true;
  }

  // As of the last call of the scheduler.
  const std::vector<ActivityId>& open() const { return view_.earlier.activities; }

  Record recordOf(const model::ProjectEvent& event) const {
    Record written = trace::recordOf(event);
    if (written.event == Event::DelayTask) {
      written.release = view_.situation.activity(written.task).release;
    }
    return written;
  }

  // A negative or maximum lag can raise the lower bound of an activity that has started. The next
  // event was judged by that bound, so the attempt must not outlive this one.
  bool undoEarlyStarts() {
    for (const ActivityId id : view_.situation.takeChangedStarts()) {
      const auto [progress, start] = view_.standings[id];
      if (start == kNoTime || start >= view_.situation.earliestStart(id)) continue;
      if (progress == Progress::Running) {
        interrupt(id, Record::Cause::TooEarly);
        continue;
      }
      record({.event = Event::End,
              .status = Status::Infeasible,
              .remark = fmt::format("'{}' ran from {} to {}, but now cannot start before {}",
                                    view_.situation.activity(id).name, start, endOf(id),
                                    view_.situation.earliestStart(id))});
      return false;
    }
    return true;
  }

  bool replan() {
    plan_.bookings.growTo(view_.standings.size());
    plan_.report = {};
    inForce_.growTo(view_.standings.size());
    const Report& report = plan_.report;
    blamingScheduler(view_.now, [&] {
      scheduler_.replan(view_, plan_);
      if (report.verdict != Verdict::Scheduled) return;
      if (const std::string fault = faultOf(view_, plan_); !fault.empty()) throw InvalidPlan(fault);
    });
    if (report.verdict != Verdict::Scheduled) {
      record({.event = Event::End,
              .status =
                  report.verdict == Verdict::Infeasible ? Status::Infeasible : Status::NoSchedule,
              .remark = report.remark});
      return false;
    }
    recordPlan();
    if (dynamic_cast<TidyScheduler*>(&scheduler_) == nullptr) plan_.bookings = inForce_;
    for (const ActivityId id : open()) {
      const auto [progress, start] = view_.standings[id];
      if (progress == Progress::Running && start != plan_.bookings[id].start) {
        interrupt(id, Record::Cause::Replanned);
      }
    }
    return true;
  }

  void recordPlan() {
    const Report& report = plan_.report;
    Record written = {.event = Event::Plan,
                      .makespanBound = report.makespanBound.value_or(kNoTime),
                      .remark = report.remark};
    if (report.flexibilityBound) {
      written.flexibilityBound = std::llround(*report.flexibilityBound * Fraction::kScale);
    }
    for (const ActivityId id : open()) {
      const Booking& booking = plan_.bookings[id];
      if (std::exchange(inForce_[id], booking) == booking) continue;
      written.bookings.push_back(
          {id, booking.start, booking.interval.value_or(Record::kNoInterval)});
    }
    record(std::move(written));
  }

  // What is due at `until` itself waits for the events of that instant.
  void followPlan(Time until) {
    temporal::EventQueue<Phase, ActivityId> queue;
    const auto expect = [&](Time time, Phase phase, ActivityId id) {
      if (time < until) queue.push(time, phase, id.index(), id);
    };
    for (const ActivityId id : open()) {
      const Progress progress = view_.standings[id].progress;
      if (progress == Progress::Running) expect(endOf(id), Phase::Finish, id);
      if (progress == Progress::Waiting) expect(plan_.bookings[id].start, Phase::Start, id);
    }
    while (!queue.empty()) {
      const Time time = queue.nextTime();
      view_.now = time;
      if (const auto* ending = queue.popDue(time, Phase::Finish)) {
        finish(*ending);
      } else if (const auto* id = queue.popDue(time, Phase::Start)) {
        view_.standings[*id] = {Progress::Running, time};
        record({.event = Event::Start, .task = *id, .end = endOf(*id)});
        expect(endOf(*id), Phase::Finish, *id);
      }
    }
  }

  void finish(ActivityId id) {
    view_.standings[id].progress = Progress::Finished;
    record({.event = Event::Finish, .task = id});
  }

  void interrupt(ActivityId id, Record::Cause cause) {
    view_.standings[id] = {};
    record({.event = Event::Interrupt, .task = id, .cause = cause});
  }

  Time makespan() const { return std::max(problem_.horizon.from, view_.remainder().finishedBy); }

  const model::ProjectProblem& problem_;
  Scheduler& scheduler_;
  trace::BasicSink<Record>& sink_;
  View view_;
  Plan plan_;
  Table<ActivityId, Booking> inForce_;  // out of the scheduler's reach
  std::size_t nextEvent_ = 0;
};

}  // namespace

void simulate(const model::ProjectProblem& problem, Scheduler& scheduler,
              trace::BasicSink<Record>& sink) {
  Simulator(problem, scheduler, sink).run();
}

}  // namespace drsc::project
