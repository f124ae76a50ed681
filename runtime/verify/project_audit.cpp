#include <fmt/core.h>

#include <set>
#include <tuple>

#include "runtime/trace/schema.h"
#include "runtime/verify/audit.h"
#include "runtime/verify/project_book.h"

namespace drsc::verify {
namespace {

using model::ActivityId;
using trace::ProjectRecord;
using ProjectEvent = ProjectRecord::Event;
using State = ProjectBook::State;

class ProjectAuditor {
 public:
  ProjectAuditor(const model::ProjectProblem& problem, trace::LineSource lines)
      : reader_(problem, std::move(lines)), book_(problem), now_(problem.horizon.from) {}

  std::string run() {
    const std::vector<model::ProjectEvent>& events = book_.problem.events;
    for (auto event = events.begin();; now_ = event->time) {
      for (; event != events.end() && event->time == now_; ++event) {
        reader_.expect(book_.enter(*event));
        if (!expectInterruptions()) return expectFailure(ProjectRecord::Status::Infeasible);
      }
      expectWork(now_ + 1, /*withStarts=*/false);
      if (reader_.peek().event == ProjectEvent::End) return auditGivingUp();
      auditPlan();
      expectWork(event == events.end() ? kForever : event->time, /*withStarts=*/true);
      if (event == events.end()) return expectSuccess();
    }
  }

 private:
  [[noreturn]] void fail(const std::string& why) const { throw trace::Fault(reader_.line(), why); }

  void expect(ProjectRecord record) {
    record.time = now_;
    reader_.expect(record);
  }

  // False if an activity has finished that now starts too early.
  bool expectInterruptions() {
    for (const ActivityId id : book_.lags.settle()) {
      const ProjectBook::Entry& entry = book_.entries[id];
      if (entry.began == kNoTime || entry.began >= book_.lags.earliestStart(id)) continue;
      if (entry.state == State::Finished) return false;
      expectInterruption(id, ProjectRecord::Cause::TooEarly);
    }
    return true;
  }

  void expectInterruption(ActivityId id, ProjectRecord::Cause cause) {
    book_.entries[id].state = State::Waiting;
    book_.entries[id].began = kNoTime;
    expect({.event = ProjectEvent::Interrupt, .task = id, .cause = cause});
  }

  void auditPlan() {
    const ProjectRecord plan = reader_.take();
    if (plan.event != ProjectEvent::Plan || plan.time != now_) {
      fail(fmt::format("the scheduler must be called at {}", now_));
    }
    for (const ProjectRecord::Booking& booking : plan.bookings) {
      ProjectBook::Entry& entry = book_.entries[booking.task];
      if (!entry.isOpen()) {
        fail(fmt::format("'{}' is not there to be planned",
                         book_.problem.activities[booking.task].name));
      }
      entry.planned = booking.start;
      entry.interval = booking.interval;
    }
    if (const auto objection = book_.objection(now_)) fail("in this plan, " + *objection);
    if (plan.makespanBound > book_.plannedEnd()) fail("this plan beats its own bound");
    book_.closeThePast(now_);
    for (const ActivityId id : book_.current) {
      const ProjectBook::Entry& entry = book_.entries[id];
      if (entry.state == State::Running && entry.planned != entry.began) {
        expectInterruption(id, ProjectRecord::Cause::Replanned);
      }
    }
  }

  // All that happens before `until`.
  void expectWork(Time until, bool withStarts) {
    std::set<std::tuple<Time, bool, ActivityId>> agenda;  // at one time, ends come first
    for (const ActivityId id : book_.current) {
      const ProjectBook::Entry& entry = book_.entries[id];
      if (entry.state == State::Running) agenda.emplace(entry.began + entry.duration, false, id);
      if (entry.state == State::Waiting && withStarts) agenda.emplace(entry.planned, true, id);
    }
    while (!agenda.empty() && std::get<Time>(*agenda.begin()) < until) {
      const auto [time, isStart, id] = agenda.extract(agenda.begin()).value();
      ProjectBook::Entry& entry = book_.entries[id];
      now_ = time;
      entry.state = isStart ? State::Running : State::Finished;
      if (isStart) {
        entry.began = time;
        agenda.emplace(time + entry.duration, false, id);
        expect({.event = ProjectEvent::Start, .task = id, .end = time + entry.duration});
      } else {
        expect({.event = ProjectEvent::Finish, .task = id});
      }
    }
  }

  // A proof of infeasibility is not in the trace. Only a plain counter-example can be seen here.
  std::string auditGivingUp() {
    if (reader_.peek().status != ProjectRecord::Status::Infeasible) {
      return expectFailure(ProjectRecord::Status::NoSchedule);
    }
    if (!book_.objection(now_))
      fail("the problem is not infeasible: the plan in force still holds");
    return expectFailure(ProjectRecord::Status::Infeasible);
  }

  std::string expectFailure(ProjectRecord::Status status) {
    expect({.status = status, .remark = reader_.peek().remark});
    reader_.finish();
    return fmt::format("{} at {}", wordFor(status), now_);
  }

  std::string expectSuccess() {
    expect({.objective = book_.plannedEnd()});
    reader_.finish();
    return fmt::format("objective {}", book_.plannedEnd());
  }

  trace::Reader<model::ProjectProblem> reader_;
  ProjectBook book_;
  Time now_;
};

}  // namespace

std::string audit(const model::ProjectProblem& problem, trace::LineSource lines) {
  return ProjectAuditor(problem, std::move(lines)).run();
}

}  // namespace drsc::verify
