#include <algorithm>
#include <tuple>

#include "runtime/project/execution.h"
#include "runtime/project/pool_use.h"

namespace drsc::project {
namespace {

// Lets the running activities go on with no plan.
class Unplanned {
 public:
  explicit Unplanned(Execution& execution) : execution_(execution), view_(execution.view) {
    for (const ActivityId id : execution.open()) {
      if (execution.isRunning(id)) running_.push_back({id, view_.situation.activity(id).deadline});
    }
    for (const std::size_t job : view_.earlier.jobs) limitTo(view_.situation.jobs()[job]);
    // Those with the most to lose have the first claim on a pool.
    std::ranges::sort(running_, {}, [&](const Runner& runner) {
      const model::Activity& activity = view_.situation.activity(runner.id);
      return std::tuple(!activity.isUninterruptible, activity.isResumable,
                        view_.standings[runner.id].start, runner.id);
    });
  }

  Lull run(Time until) {
    const auto hasRange = [&](const Runner& runner) { return execution_.hasRange(runner.id); };
    for (;;) {
      if (const Lull lull = stopWhatCannotGoOn(); lull.spoilt) return lull;
      if (until == kForever && std::ranges::none_of(running_, hasRange)) return {};
      const Time next = std::min(nextStop(), until);
      std::vector<std::pair<Time, ActivityId>> ends;
      ends.reserve(running_.size());
      for (const Runner& runner : running_)
        ends.emplace_back(execution_.realEnd(runner.id), runner.id);
      std::ranges::sort(ends);
      for (const auto& [time, id] : ends) {
        if (time > next || time == until) break;
        view_.now = time;
        if (execution_.hasRange(id)) return {.hasNews = true};
        execution_.finish(id);
      }
      if (next == until) return {};
      view_.now = next;
    }
  }

 private:
  using Cause = trace::ProjectRecord::Cause;

  struct Runner {
    ActivityId id;
    Time limit = 0;  // after this it could only end too late
  };

  void limitTo(const model::Job& job) {
    Time first = kForever;
    for (const ActivityId id : job.activities) {
      if (view_.standings[id].start != kNoTime) first = std::min(first, view_.standings[id].start);
    }
    Time last = -kForever;
    for (const Window span : job.spans) {
      if (span.from <= first) last = std::max(last, span.to);
    }
    for (const ActivityId id : job.activities) {
      if (!execution_.isRunning(id)) continue;
      Time& limit = std::ranges::lower_bound(running_, id, {}, &Runner::id)->limit;
      limit = std::min(limit, last);
    }
  }

  Lull stopWhatCannotGoOn() {
    std::erase_if(running_, [&](const Runner& runner) { return !execution_.isRunning(runner.id); });
    Table<PoolId, std::int64_t> free;
    for (const PoolId pool : view_.situation.pools().ids())
      free.add(view_.situation.capacity(pool).at(view_.now));
    const auto isFree = [&](const model::Demand& use) { return use.amount <= free[use.pool]; };
    for (const auto& [id, limit] : running_) {
      const model::Activity& activity = view_.situation.activity(id);
      if (view_.now < limit && std::ranges::all_of(activity.uses, isFree)) {
        for (const auto& [pool, amount] : activity.uses) free[pool] -= amount;
        continue;
      }
      const Cause cause = view_.now < limit ? Cause::NoCapacity : Cause::Overdue;
      if (activity.isUninterruptible) return {.spoilt = id, .cause = cause};
      execution_.learnFromWork(id);
      if (activity.isResumable) {
        execution_.pause(id, cause);
      } else {
        execution_.interrupt(id, cause);
      }
    }
    std::erase_if(running_, [&](const Runner& runner) { return !execution_.isRunning(runner.id); });
    return {};
  }

  // When the next one has to stop. It is kForever if all can end.
  Time nextStop() const {
    Time next = kForever;
    PoolUse use(view_.situation.pools().size());
    for (const auto& [id, limit] : running_) {
      const Time end = execution_.realEnd(id);
      if (limit < end) next = std::min(next, limit);
      use.add(view_.situation.activity(id).uses, Window{view_.now, end});
    }
    for (const PoolId pool : view_.situation.pools().ids()) {
      const temporal::Profile free = use.leftOf(view_, pool);
      for (const auto& [from, amount] : free.steps()) {
        if (amount < 0) next = std::min(next, from);
      }
    }
    return next;
  }

  Execution& execution_;
  View& view_;
  std::vector<Runner> running_;
};

}  // namespace

Lull goOnUnplanned(Execution& execution, Time until) { return Unplanned(execution).run(until); }

}  // namespace drsc::project
