#include "stdlib/schedulers/project/robust/intervals.h"

#include <algorithm>

#include "runtime/project/pool_use.h"

namespace drsc::schedulers::robust {
namespace {

using rcpsp::Instance;
using Pools = project::PoolUse::Pools;

Pools freeBeside(const Instance& instance, const Intervals& intervals) {
  project::PoolUse use(instance.capacities.size());
  for (std::size_t i = 0; i < instance.size(); ++i) use.add(instance.tasks[i].uses, intervals[i]);
  return use.leftOf(instance.capacities);
}

// By its deadline and its successors' starts.
Time latestEnd(const Instance& instance, std::size_t index, const Intervals& intervals) {
  const Instance::Task& task = instance.tasks[index];
  Time end = task.starts.to + task.duration;
  for (const auto& [later, lag] : task.successors)
    end = std::min(end, intervals[later].from - lag + task.duration);
  return end;
}

}  // namespace

bool holdsTogether(const Instance& instance, const Intervals& intervals, Time now) {
  for (std::size_t i = 0; i < instance.size(); ++i) {
    if (intervals[i].to > latestEnd(instance, i, intervals)) return false;
  }
  const Pools free = freeBeside(instance, intervals);
  return std::all_of(free.begin(), free.end(), [&](const temporal::Profile& pool) {
    return pool.lowest({now, kForever}).amount >= 0;
  });
}

Intervals intervalsAt(const Instance& instance, const rcpsp::Starts& starts) {
  Intervals intervals;
  for (std::size_t i = 0; i < instance.size(); ++i)
    intervals.push_back({starts[i], starts[i] + instance.tasks[i].duration});
  return intervals;
}

Intervals widen(const Instance& instance, Intervals intervals, std::vector<Time> ends) {
  rcpsp::Starts lastStarts;
  for (std::size_t i = 0; i < instance.size(); ++i)
    lastStarts.push_back(intervals[i].to - instance.tasks[i].duration);
  for (std::size_t i = 0; i < instance.size(); ++i)
    ends[i] = std::min(ends[i], latestEnd(instance, i, intervals));
  for (std::size_t job = 0; job < instance.jobs.size(); ++job) {
    const Window span = instance.spanOf(job, lastStarts);
    for (const std::size_t task : instance.jobs[job].tasks)
      ends[task] = std::min(ends[task], span.to);
  }

  Pools free = freeBeside(instance, intervals);
  for (const Duration parts : {8, 4, 2, 1}) {
    for (std::size_t i = 0; i < instance.size(); ++i) {
      Window more = {intervals[i].to,
                     intervals[i].to + (ends[i] - intervals[i].to + parts - 1) / parts};
      if (more.to <= more.from) continue;
      for (const auto& [pool, amount] : instance.tasks[i].uses) {
        for (const temporal::Profile::Step& step : free[pool].stepsWithin(more)) {
          if (step.amount < amount) more.to = std::min(more.to, std::max(step.from, more.from));
        }
      }
      for (const auto& [pool, amount] : instance.tasks[i].uses) free[pool].add(more, -amount);
      intervals[i].to = more.to;
    }
  }
  return intervals;
}

}  // namespace drsc::schedulers::robust
