#include "stdlib/schedulers/project/robust/planner.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "stdlib/schedulers/project/budgets.h"
#include "stdlib/schedulers/project/chains.h"
#include "stdlib/schedulers/project/list_scheduler.h"
#include "stdlib/schedulers/project/robust/intervals.h"
#include "stdlib/schedulers/project/robust/slack.h"
#include "stdlib/schedulers/project/search.h"
#include "stdlib/schedulers/solver_options.h"

namespace drsc::schedulers::robust {
namespace {

using rcpsp::Starts;

constexpr Window kAlways = {-kForever, kForever};

// Sections 2.3 and 3.4: a job gets ranges within each of its spans. Nothing if something has no
// room.
std::optional<Selection> shareSlack(const Instance& instance, Budget& budget) {
  const auto order = orderByLags(instance);
  if (!order) return std::nullopt;
  Selection selection = {instance, std::vector<Selection::Group>(instance.jobs.size()),
                         instance.capacities};
  std::vector<std::size_t> loose;
  for (const std::size_t task : *order) {
    const std::size_t job = instance.tasks[task].job;
    (job == Instance::kNoJob ? loose : selection.groups[job].tasks).push_back(task);
  }
  SlackDistributor distributor(instance, budget);
  for (std::size_t job = 0; job < instance.jobs.size(); ++job) {
    Selection::Group& group = selection.groups[job];
    for (const Window span : instance.jobs[job].spans) {
      if (!distributor.distribute(group.tasks, span)) continue;
      std::vector<Window>& ranges = group.ranges.emplace_back();
      for (const std::size_t task : group.tasks) ranges.push_back(distributor.rangeOf(task));
    }
    if (group.ranges.empty()) return std::nullopt;
  }
  if (!distributor.distribute(loose, kAlways)) return std::nullopt;
  for (const std::size_t task : loose)
    selection.groups.push_back({{task}, {{distributor.rangeOf(task)}}});
  return selection;
}

bool hasLagsAcrossJobs(const Instance& instance) {
  return std::any_of(instance.tasks.begin(), instance.tasks.end(), [&](const Instance::Task& task) {
    return std::any_of(task.successors.begin(), task.successors.end(), [&](Instance::Lag lag) {
      return instance.tasks[lag.other].job != task.job;
    });
  });
}

// The same without jobs: each task keeps to the span that it has in `starts`.
Instance withSpansOf(const Instance& instance, const Starts& starts) {
  Instance fixed = instance;
  fixed.jobs.clear();
  for (std::size_t job = 0; job < instance.jobs.size(); ++job) {
    const Window span = instance.spanOf(job, starts);
    for (const std::size_t index : instance.jobs[job].tasks) {
      Instance::Task& task = fixed.tasks[index];
      task.starts = {std::max(task.starts.from, span.from),
                     std::min(task.starts.to, span.to - task.duration)};
      task.job = Instance::kNoJob;
    }
  }
  return fixed;
}

// Each task as early in its first range as the pools allow, and then as wide as they allow.
std::optional<Intervals> fillRanges(const Selection& selection, Budget& budget) {
  Instance within = selection.instance;
  within.jobs.clear();
  std::vector<Time> ends(within.size());
  for (const Selection::Group& group : selection.groups) {
    for (std::size_t i = 0; i < group.tasks.size(); ++i) {
      Instance::Task& task = within.tasks[group.tasks[i]];
      ends[group.tasks[i]] = group.ranges[0][i].to;
      task.starts = {group.ranges[0][i].from, group.ranges[0][i].to - task.duration};
      task.job = Instance::kNoJob;
    }
  }
  const auto starts = rcpsp::listByUrgency(within, budget);
  return starts ? std::optional(widen(within, intervalsAt(within, *starts), ends)) : std::nullopt;
}

// Shares the slack along the order in which a schedule passes on the pools' units.
Intervals shareAround(const Instance& instance, const Starts& starts, Budget& budget) {
  Instance chained = withSpansOf(instance, starts);
  const Intervals spans = intervalsAt(instance, starts);
  for (const auto& [earlier, later] : handovers(instance, spans))
    chained.addLag(earlier, later, instance.tasks[earlier].duration);
  const auto selection = shareSlack(chained, budget);
  if (auto intervals = selection ? fillRanges(*selection, budget) : std::nullopt)
    return std::move(*intervals);
  return widen(instance, spans, std::vector<Time>(instance.size(), kForever));
}

// Lets each interval grow to the end of its range, where there is room.
Intervals widenWithin(const Selection& selection, const Intervals& intervals) {
  std::vector<Time> ends(intervals.size());
  selection.forEachRange([&](std::size_t task, Window range) {
    if (range.from <= intervals[task].from && intervals[task].to <= range.to) ends[task] = range.to;
  });
  return widen(selection.instance, intervals, std::move(ends));
}

double flexibilityOf(const Instance& instance, const Intervals& intervals) {
  double sum = 0;
  for (std::size_t i = 0; i < instance.size(); ++i)
    sum += model::flexibilityOf(intervals[i], instance.tasks[i].duration);
  return sum;
}

class FirstPlanner {
 public:
  FirstPlanner(Method method, const Options& options, const project::View& view,
               project::Plan& plan)
      : method_(method),
        options_(options),
        view_(view),
        plan_(plan),
        budget_(rcpsp::budgetFor(options, true)),
        instance_(view) {}

  void run() {
    const bool fixesSpans = hasLagsAcrossJobs(instance_);
    if (fixesSpans && findSchedule()) instance_ = withSpansOf(instance_, *schedule_->starts);
    const auto selection =
        fixesSpans && !schedule_->starts ? std::nullopt : shareSlack(instance_, budget_);
    if (options_.onModel) emit(selection);
    milp::requireInstalled(solverSettings(options_, budget_, 0).solver);

    // With a clock running there may be no time for these afterwards.
    std::optional<Intervals> fallback;
    if (options_.timeLimit && !wantsPaperModel(options_)) fallback = planWithoutSolver(selection);
    Chosen chosen = {.isInfeasible = true};
    if (selection)
      chosen = method_ == Method::Rolling ? solveRolling(*selection, options_, budget_)
                                          : solveWhole(*selection, method_, options_, budget_);
    if (chosen.intervals) return adopt(*selection, std::move(chosen), fallback);

    std::string& remark = plan_.report.remark;
    remark = chosen.isInfeasible
                 ? "it found no intervals within the paper's ranges that fit the pools"
                 : "the solver found no intervals within its limit";
    if (wantsPaperModel(options_)) {
      plan_.report.verdict = project::Verdict::NoSchedule;
      return;
    }
    if (!options_.timeLimit) fallback = planWithoutSolver(selection);
    if (!fallback) return conclude(instance_, *schedule_, plan_);
    remark += isWithinRanges_ ? ", so they are chosen greedily"
                              : ", so the slack is shared along a schedule that fits";
    if (isWithinRanges_)
      plan_.report.flexibilityBound = chosen.bound.value_or(selection->plainBound());
    book(instance_, *fallback, plan_);
  }

 private:
  bool findSchedule() {
    if (!schedule_) {
      Instance tight = instance_;
      Random random(options_.seed);
      schedule_ = tight.tighten() ? minimiseMakespan(tight, budget_, 0.02, random)
                                  : rcpsp::Found{.isProved = true};
    }
    return schedule_->starts.has_value();
  }

  std::optional<Intervals> planWithoutSolver(const std::optional<Selection>& selection) {
    auto intervals = selection ? fillRanges(*selection, budget_) : std::nullopt;
    isWithinRanges_ = intervals.has_value();
    if (!intervals && findSchedule())
      intervals = shareAround(instance_, *schedule_->starts, budget_);
    return intervals;
  }

  void adopt(const Selection& selection, Chosen chosen, const std::optional<Intervals>& fallback) {
    if (isWithinRanges_ &&
        flexibilityOf(instance_, *fallback) > flexibilityOf(instance_, *chosen.intervals) + 1e-9)
      chosen.intervals = fallback;
    if (chosen.isLimited) {
      plan_.report.remark = "there were too many intervals, so each task was offered only some";
      if (!wantsPaperModel(options_)) chosen.intervals = widenWithin(selection, *chosen.intervals);
    }
    plan_.report.flexibilityBound =
        std::min(chosen.bound.value_or(INFINITY), selection.plainBound());
    book(instance_, *chosen.intervals, plan_);
  }

  void emit(const std::optional<Selection>& selection) const {
    if (!selection)
      throw Refusal(
          "there is no model to write, as the activities have no ranges that fit their windows");
    milp::Model model = formulate(*selection, method_, options_).model;
    model.comment("The objective is the flexibility. tN is this activity:");
    for (std::size_t i = 0; i < instance_.size(); ++i)
      model.comment(fmt::format("t{} {}", i, view_.situation.activity(instance_.tasks[i].id).name));
    options_.onModel(model.toLp(milp::Model::Reader::Person));
  }

  Method method_;
  const Options& options_;
  const project::View& view_;
  project::Plan& plan_;
  Budget budget_;
  Instance instance_;
  std::optional<rcpsp::Found> schedule_;  // any, if it has been looked for
  bool isWithinRanges_ = false;           // of the plan without a solver
};

}  // namespace

void book(const Instance& instance, const Intervals& intervals, project::Plan& plan) {
  for (std::size_t i = 0; i < instance.size(); ++i)
    plan.bookings[instance.tasks[i].id] = {intervals[i].from, intervals[i]};
}

void planFirst(Method method, const Options& options, const project::View& view,
               project::Plan& plan) {
  FirstPlanner(method, options, view, plan).run();
}

}  // namespace drsc::schedulers::robust
