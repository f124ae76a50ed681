#include "stdlib/schedulers/project/cp_model.h"

#include <algorithm>

namespace drsc::schedulers::rcpsp {

using cp::atLeast;
using cp::atMost;
using Outcome = cp::Solver::Outcome;

CpModel::CpModel(const Instance& instance, Time latestEnd, Aim aim)
    : instance_(instance), aim_(aim), solver_(instance.size()) {
  Table<model::PoolId, std::vector<cp::Load>> loads(instance.capacities.size());
  Window range = {kForever, instance.finishedBy};
  // The solver would find these too, but on a long chain in quadratic time and memory.
  const auto narrowed = instance.startsToEndBy(latestEnd);
  if (!narrowed) solver_.addClause({});
  for (const Instance::Task& task : instance.tasks) {
    const Time latest = narrowed ? (*narrowed)[starts_.size()].to : task.starts.to;
    const cp::Term start = solver_.addVariable({task.starts.from, latest},
                                               aim == Aim::Makespan ? kNoTime : task.previous);
    starts_.push_back(start);
    if (task.gap.from + 1 < task.gap.to)
      solver_.addClause({atMost(start, task.gap.from), atLeast(start, task.gap.to)});
    for (const auto& [pool, amount] : task.uses)
      loads[pool].push_back({start, task.duration, amount});
    range = hullOf(range, {task.starts.from, latest + task.duration});
  }
  for (std::size_t i = 0; i < instance.size(); ++i) {
    for (const auto& [later, lag] : instance.tasks[i].successors)
      solver_.addArc(starts_[i], starts_[later], lag);
  }
  for (const model::PoolId pool : loads.ids()) addPool(pool, std::move(loads[pool]), range);
  for (const Instance::Job& job : instance.jobs) addJob(job);

  if (aim != Aim::Makespan) {
    addChange();
    return;
  }
  objective_ = solver_.addVariable({instance.finishedBy, range.to});
  for (std::size_t i = 0; i < instance.size(); ++i)
    solver_.addArc(starts_[i], objective_, instance.tasks[i].duration);
}

// Where the capacity is below its peak, a load that cannot move makes up the difference.
void CpModel::addPool(model::PoolId pool, std::vector<cp::Load> loads, Window range) {
  if (loads.empty()) return;
  const temporal::Profile& profile = instance_.capacities[pool];
  const std::int64_t peak = profile.highest(range);
  std::vector<cp::Term> watched;
  __int128_t energy = 0;
  for (const cp::Load& load : loads) {
    if (load.amount > peak) return solver_.addClause({});
    watched.push_back(load.start);
    energy += __int128_t{load.amount} * load.duration;
  }
  // Compulsory parts see nothing of a pool that is plainly too small for the time there is.
  if (energy > __int128_t{peak} * (range.to - range.from)) return solver_.addClause({});

  const auto steps = profile.stepsWithin(range);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Time from = std::max(steps[i].from, range.from);
    const Time to = i + 1 < steps.size() ? steps[i + 1].from : range.to;
    if (steps[i].amount < peak)
      loads.push_back({solver_.addVariable({from, from}), to - from, peak - steps[i].amount});
  }
  solver_.add(cp::makeTimetable(std::move(loads), peak), watched);
}

void CpModel::addJob(const Instance::Job& job) {
  const auto count = static_cast<Time>(job.spans.size());
  const cp::Term chosen = solver_.addVariable({0, count - 1});
  const cp::Term first = solver_.addVariable({job.spans.front().from, job.spans.back().from});
  const cp::Term last = solver_.addVariable({job.spans.front().to, job.spans.back().to});
  for (Time k = 0; k < count; ++k) {
    solver_.addClause({!atLeast(chosen, k), atLeast(first, job.spans[k].from)});
    solver_.addClause({!atMost(chosen, k), atMost(last, job.spans[k].to)});
  }
  for (const std::size_t task : job.tasks) {
    solver_.addArc(first, starts_[task], 0);
    solver_.addArc(starts_[task], last, instance_.tasks[task].duration);
  }
}

void CpModel::addChange() {
  std::vector<cp::Term> flags;
  std::vector<cp::Term> restartFlags;
  for (std::size_t i = 0; i < instance_.size(); ++i) {
    const Time previous = instance_.tasks[i].previous;
    const bool isRunning = instance_.tasks[i].isRunning();
    if (previous == kNoTime || (aim_ == Aim::FewestRestarts && !isRunning)) continue;
    const cp::Term hasMoved = flags.emplace_back(solver_.addVariable({0, 1}, kForever));
    if (isRunning) restartFlags.push_back(hasMoved);
    solver_.guide(hasMoved, 0);
    solver_.addClause({atLeast(hasMoved, 1), atLeast(starts_[i], previous)});
    solver_.addClause({atLeast(hasMoved, 1), atMost(starts_[i], previous)});
    solver_.addClause(
        {atMost(hasMoved, 0), atMost(starts_[i], previous - 1), atLeast(starts_[i], previous + 1)});
  }
  restarts_ = addCount(std::move(restartFlags));
  objective_ = aim_ == Aim::FewestRestarts ? restarts_ : addCount(std::move(flags));
}

cp::Term CpModel::addCount(std::vector<cp::Term> flags) {
  const cp::Term count = solver_.addVariable({0, static_cast<Time>(flags.size())}, kForever);
  std::vector<cp::Term> watched = flags;
  watched.push_back(count);
  solver_.add(cp::makeCount(std::move(flags), count), watched);
  return count;
}

void CpModel::demandBetterThan(const Starts& starts) {
  const Change change = instance_.changeOf(starts);
  const Time value = aim_ == Aim::Makespan         ? instance_.makespanOf(starts)
                     : aim_ == Aim::FewestRestarts ? change.restarted
                                                   : change.moved;
  std::vector<cp::Literal> gains = {atMost(objective_, value - 1)};
  if (aim_ == Aim::LeastChange) {
    solver_.addClause({atMost(restarts_, change.restarted)});
    gains.push_back(atMost(restarts_, change.restarted - 1));
  }
  solver_.addClause(std::move(gains));
  solver_.guide(objective_, value);
  for (std::size_t i = 0; i < starts.size(); ++i) solver_.guide(starts_[i], starts[i]);
}

Outcome CpModel::solve(std::optional<Starts>& found, Budget& budget, double until) {
  const Outcome outcome = solver_.solve(budget, until);
  if (outcome != Outcome::Solved) return outcome;
  found.emplace();
  for (const cp::Term start : starts_) found->push_back(solver_.value(start));
  return outcome;
}

bool CpModel::findAny(std::optional<Starts>& found, Budget& budget, double until) {
  return solve(found, budget, until) != Outcome::Stopped;
}

bool CpModel::improve(std::optional<Starts>& best, Budget& budget, double until) {
  for (;;) {
    if (best) demandBetterThan(*best);
    const Outcome outcome = solve(best, budget, until);
    if (outcome != Outcome::Solved) return outcome == Outcome::Infeasible;
  }
}

}  // namespace drsc::schedulers::rcpsp
