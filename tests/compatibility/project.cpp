// A program with a project scheduler and an investment scheduler of its own.
#include <drsc/drsc.h>

#include "expect.h"

namespace {

using namespace compatibility;
using namespace drsc::project;
using drsc::Window;
using drsc::temporal::Profile;
using drsc::temporal::Stp;
namespace model = drsc::model;
namespace trace = drsc::trace;

constexpr ActivityId kDig(0);
constexpr ActivityId kPour(1);
constexpr PoolId kCrew(0);

model::ProjectProblem site() {
  return std::get<model::ProjectProblem>(drsc::parse(
      "pool crew 2  project (0, 20)  activity dig 4 uses (crew 1)  activity pour 3 after (dig)"));
}

void profiles() {
  Profile free(5);
  free.add({2, 4}, -3);
  const Profile::Change change = {{3, 6}, 1};
  free.addAll({&change, 1});
  expect(change.during.to == 6 && change.by == 1 && free.at(3) == 3 && free.highest({0, 9}) == 6);
  const Profile::Step lowest = free.lowest({0, 9});
  expect(lowest.from == 2 && lowest.amount == 2 && free.steps()[0].from == Profile::kBeforeAll);
  expect(free.stepsWithin({2, 4}).size() == 2 && free.earliestFit(1, 2, 4) == 4);
  expect(free.mirrored().at(-3) == 2);
}

void temporalProblems() {
  Stp stp(1);
  const Stp::Point point = stp.addPoint();
  const Stp::ArcId id = stp.add(drsc::temporal::Arc{Stp::kOrigin, point, 4});
  expect(stp.arc(id).from == Stp::kOrigin && stp.arc(id).to == point && stp.arc(id).lag == 4);
  const Stp::ArcId tooTight = stp.add({point, Stp::kOrigin, -3});
  expect(stp.propagate().size() == 2);
  stp.remove(tooTight);
  expect(stp.propagate().empty() && stp.earliest(point) == 4);
  expect(stp.latest()[point] == drsc::kForever);
}

void situations() {
  const model::ProjectProblem problem = site();
  Situation situation(problem);
  expect(!situation.settle() && situation.horizon().to == 20 && situation.jobs().empty());
  expect(situation.pools().size() == 1 && situation.capacity(kCrew).at(0) == 2);
  expect(situation.activities().size() == 2 && situation.activity(kDig).duration == 4);
  expect(!situation.isRemoved(kDig) && situation.links().size() == 1);
  const LinkId link = situation.linksMatching({kDig, false, kPour}).at(0);
  expect(situation.link(link).after == kPour && situation.earliestStart(kPour) == 4);
  expect(situation.earliestEnd(kPour) == 7 && situation.latestStarts()[kPour] == 17);

  const model::ProjectEvent event = {0, model::ResizeActivity{kDig, 15}};
  situation.apply(event, problem);
  const Conflict conflict = situation.settle().value();
  expect(conflict.excess == 2 && !conflict.cycle.empty());
  situation.undo(event);
  expect(situation.earliestEnd(kPour) == 7 && trace::recordOf(event).by == 15);

  using Kind = Constraint::Kind;
  const Constraint lag = {Kind::LeastLag, kDig, link, 3};
  expect(lag.kind == Kind::LeastLag && lag.activity == kDig && lag.link == link && lag.value == 3);
  expect(
      countFromZero(Kind::Release, Kind::Deadline, Kind::Duration, Kind::LeastLag, Kind::MostLag));
}

struct Earliest final : Scheduler {
  void replan(const View& view, Plan& plan) override {
    const Standing standing = view.standings[kDig];
    expect(view.now == 0 && standing.isOpen() && standing.progress == Progress::Waiting);
    expect(standing.start == drsc::kNoTime && !faultOf(view, plan).empty());
    for (const ActivityId id : view.situation.activities())
      plan.bookings[id] = Booking{view.situation.earliestStart(id), std::nullopt};
    expect(faultOf(View{view.situation, 0, view.standings}, Plan{plan.bookings, {}}).empty());
    const Booking& booking = plan.bookings[kPour];
    expect(booking.start == 4 && !booking.interval && booking != plan.bookings[kDig]);
    plan.report = Report{Verdict::Scheduled, 7, std::nullopt, "mine"};
    expect(plan.report.verdict == Verdict::Scheduled && plan.report.makespanBound == 7);
    expect(!plan.report.flexibilityBound && plan.report.remark == "mine");
  }
};

void projects() {
  using Record = trace::ProjectRecord;
  using Event = Record::Event;
  Earliest scheduler;
  trace::Recorder<Record> recorder;
  drsc::simulate(site(), scheduler, recorder);
  expect(recorder.records.back().objective == 7 && drsc::run(site(), scheduler).objective == 7);
  expect(
      countFromZero(Progress::Waiting, Progress::Running, Progress::Finished, Progress::Removed));
  expect(countFromZero(Verdict::Scheduled, Verdict::NoSchedule, Verdict::Infeasible));

  const Record::Booking booking = {kPour, 2, Record::kNoInterval};
  expect(booking.task == kPour && booking.start == 2 && booking.interval == Record::kNoInterval);
  const Record record = {1,         Event::Plan,
                         kDig,      kPour,
                         kCrew,     2,
                         {3, 4},    5,
                         6,         Record::Cause::TooEarly,
                         {booking}, 7,
                         8,         Record::Status::Infeasible,
                         9,         "said"};
  expect(record.time == 1 && record.event == Event::Plan && record.task == kDig);
  expect(record.before == kPour && record.pool == kCrew && record.by == 2 && record.release == 5);
  expect(record.during == Window{3, 4} && record.end == 6 && record.bookings[0] == booking);
  expect(record.cause == Record::Cause::TooEarly && record.status == Record::Status::Infeasible);
  expect(record.makespanBound == 7 && record.flexibilityBound == 8 && record.objective == 9);
  expect(record.remark == "said" && !record.isScenarioEvent() && record != Record());
  expect(countFromZero(Event::DelayTask, Event::ChangeDuration, Event::ChangeCapacity,
                       Event::Activity, Event::RemoveTask, Event::Precedence,
                       Event::RemovePrecedence, Event::Plan, Event::Start, Event::Finish,
                       Event::Interrupt, Event::End));
  expect(countFromZero(Record::Cause::Replanned, Record::Cause::TooEarly));
  expect(countFromZero(Record::Status::Finished, Record::Status::NoSchedule,
                       Record::Status::Infeasible));
}

struct AtOnce final : drsc::investment::Scheduler {
  void replan(const drsc::investment::View& view, drsc::investment::Plan& plan) override {
    plan = {plan.periods, 6, "mine"};
    plan.periods[model::InvestmentId(0)] = view.horizon.from;
    expect(plan.bound == 6 && plan.remark == "mine");
  }
};

void investments() {
  using Record = trace::InvestmentRecord;
  const auto problem = std::get<model::InvestmentProblem>(
      drsc::parse("budget 1  investment (1, 3)  activity mill cost 1 profit 2"));
  AtOnce scheduler;
  trace::Recorder<Record> recorder;
  drsc::simulate(problem, scheduler, recorder);
  expect(recorder.records.back().objective == 6 && drsc::run(problem, scheduler).objective == 6);

  const Record record = {
      1, Record::Event::Start, model::InvestmentId(0), 2, 3, 4, Record::kNoBound, "said"};
  expect(record.time == 1 && record.event == Record::Event::Start && record.task);
  expect(record.cash == 2 && record.income == 3 && record.objective == 4 && record.bound < 0);
  expect(record.remark == "said" && record != Record());
  expect(countFromZero(Record::Event::Start, Record::Event::Period, Record::Event::End));
}

}  // namespace

int main() { return runAll(profiles, temporalProblems, situations, projects, investments); }
