#include "stdlib/schedulers/project/robust/candidates.h"

#include <algorithm>
#include <utility>

#include "runtime/project/pool_use.h"

namespace drsc::schedulers::robust {
namespace {

using model::PoolId;
using rcpsp::Instance;

// "Too many", for section 3.5: in all, and then the fewest that a task is cut down to.
constexpr std::size_t kMostIntervals = 150'000;
constexpr std::size_t kFewestPerTask = 24;
// A limited task's longest interval, as a multiple of its duration.
constexpr Duration kLongestMultiple = 4;

// Ascending times, in runs, so that a wide range costs nothing.
struct Times {
  void add(Window run) {
    if (run.from > run.to) return;
    runs.push_back(run);
    count += static_cast<double>(run.to - run.from + 1);
  }
  template <class Visit>
  void forEach(Visit visit) const {
    for (const Window run : runs) {
      for (Time time = run.from; time <= run.to; ++time) visit(time);
    }
  }

  std::vector<Window> runs;
  double count = 0;
};

class Lister {
 public:
  Lister(Candidates& result, bool reduces)
      : result_(result),
        selection_(result.selection),
        tasks_(selection_.instance.tasks),
        reduces_(reduces) {
    project::PoolUse claims(selection_.capacities.size());
    selection_.forEachRange(
        [&](std::size_t task, Window range) { claims.add(tasks_[task].uses, range); });
    spare_ = claims.leftOf(selection_.capacities);
  }

  void run() {
    const double perTask = limitPerTask();
    const auto widthOf = [](Window range) {
      return static_cast<double>(range.to - range.from + 1);
    };
    std::vector<double> widths(tasks_.size());
    selection_.forEachRange(
        [&](std::size_t task, Window range) { widths[task] += widthOf(range); });
    selection_.forEachRange([&](std::size_t task, Window range) {
      const std::size_t first = result_.intervals.size();
      addIntervals(task, range, perTask * widthOf(range) / widths[task]);
      result_.menus.push_back({task, first, result_.intervals.size()});
    });
    findTimes();
    if (reduces_ && result_.isLimited) keepLongestOfAlike();
  }

 private:
  // The slots of a range that some other choice could need. In the paper's model, all of them.
  std::vector<Window> contested(std::size_t task, Window range) const {
    if (!reduces_) return {range};
    std::vector<Window> runs;
    for (const model::Demand& use : tasks_[task].uses) {
      const auto steps = spare_[use.pool].stepsWithin(range);
      for (std::size_t i = 0; i < steps.size(); ++i) {
        if (steps[i].amount < 0)
          runs.push_back({std::max(steps[i].from, range.from),
                          i + 1 < steps.size() ? steps[i + 1].from : range.to});
      }
    }
    std::sort(runs.begin(), runs.end(), [](Window a, Window b) { return a.from < b.from; });
    return runs;
  }

  // An interval that could grow into an uncontested slot is never better than the one that has.
  std::pair<Times, Times> boundaries(std::size_t task, Window range) const {
    const Duration duration = tasks_[task].duration;
    Times starts;
    Times ends;
    starts.add({range.from, range.from});
    Time covered = range.from;
    for (Window run : contested(task, range)) {
      run.from = std::max(run.from, covered);
      covered = std::max(covered, run.to);
      starts.add({run.from + 1, std::min(run.to, range.to - duration)});
      ends.add({std::max(run.from, range.from + duration), run.to - 1});
    }
    ends.add({range.to, range.to});
    return {starts, ends};
  }

  double countIntervals(std::size_t task, Window range) const {
    const auto [starts, ends] = boundaries(task, range);
    const auto slack = static_cast<double>(range.to - range.from - tasks_[task].duration);
    return std::min(starts.count * ends.count, (slack + 1) * (slack + 2) / 2);
  }

  // The largest limit under which all fit. Infinite if they fit as they are.
  double limitPerTask() const {
    std::vector<double> counts;
    selection_.forEachRange(
        [&](std::size_t task, Window range) { counts.push_back(countIntervals(task, range)); });
    std::sort(counts.begin(), counts.end());
    double room = std::max<double>(kMostIntervals, 100.0 * static_cast<double>(counts.size()));
    for (std::size_t i = 0; i < counts.size(); room -= counts[i++]) {
      const double share = room / static_cast<double>(counts.size() - i);
      if (counts[i] > share) return std::max<double>(share, kFewestPerTask);
    }
    return INFINITY;
  }

  void addIntervals(std::size_t task, Window range, double most) {
    const Duration duration = tasks_[task].duration;
    const auto add = [&](Time from, Time to) {
      if (to - from >= duration)
        result_.intervals.push_back({{from, to}, model::flexibilityOf({from, to}, duration)});
    };
    if (countIntervals(task, range) <= std::max(most, 2.0)) {
      const std::pair<Times, Times> times = boundaries(task, range);
      times.first.forEach(
          [&](Time from) { times.second.forEach([&](Time to) { add(from, to); }); });
      return;
    }
    // Section 3.5: starts at least a duration apart, each with at least two lengths.
    result_.isLimited = true;
    const Duration room = range.to - range.from - duration;
    const auto points = std::clamp<Duration>(room / std::max<Duration>(duration, 1) + 1, 1,
                                             std::max<Duration>(std::llround(most) / 2, 1));
    for (Duration point = 0; point < points; ++point) {
      const Time from = range.from + (points == 1 ? 0 : room * point / (points - 1));
      const Duration growth =
          std::min(std::max<Duration>(kLongestMultiple * duration, 1), range.to - from) - duration;
      const Duration steps =
          std::min(growth, std::max<Duration>(std::llround(most) / points - 1, 1));
      for (Duration step = 0; step <= steps; ++step)
        add(from, from + duration + (step == 0 ? 0 : growth * step / steps));
    }
  }

  // A pool can only get fuller where an interval starts or its capacity changes.
  void findTimes() {
    result_.times.growTo(spare_.size());
    for (const auto& [task, first, end] : result_.menus) {
      for (const model::Demand& use : tasks_[task].uses) {
        std::vector<Time>& times = result_.times[use.pool];
        const Window whole = {result_.intervals[first].during.from,
                              result_.intervals[end - 1].during.to};
        for (const auto& step : selection_.capacities[use.pool].stepsWithin(whole))
          times.push_back(std::max(step.from, whole.from));
        for (std::size_t i = first; i < end; ++i) {
          if (times.back() != result_.intervals[i].during.from)
            times.push_back(result_.intervals[i].during.from);
        }
      }
    }
    for (const PoolId pool : spare_.ids()) {
      std::vector<Time>& times = result_.times[pool];
      std::sort(times.begin(), times.end());
      times.erase(std::unique(times.begin(), times.end()), times.end());
      if (reduces_) std::erase_if(times, [&](Time time) { return spare_[pool].at(time) >= 0; });
    }
  }

  // A limited task has few starts and very many lengths. Of those that cover the same times, only
  // the longest matters.
  void keepLongestOfAlike() {
    std::vector<Candidates::Interval>& intervals = result_.intervals;
    std::size_t kept = 0;
    for (Candidates::Menu& menu : result_.menus) {
      const auto canGrow = [&](Window shorter, Window longer) {
        return shorter.from == longer.from &&
               std::ranges::all_of(tasks_[menu.task].uses, [&](const model::Demand& use) {
                 const std::vector<Time>& times = result_.times[use.pool];
                 const auto next = std::ranges::lower_bound(times, shorter.to);
                 return next == times.end() || *next >= longer.to;
               });
      };
      for (std::size_t i = std::exchange(menu.first, kept); i < menu.end; ++i) {
        if (i + 1 == menu.end || !canGrow(intervals[i].during, intervals[i + 1].during))
          intervals[kept++] = intervals[i];
      }
      menu.end = kept;
    }
    intervals.resize(kept);
  }

  Candidates& result_;
  const Selection& selection_;
  const std::vector<Instance::Task>& tasks_;
  bool reduces_;
  Table<PoolId, temporal::Profile> spare_;  // if every task took all of its ranges
};

}  // namespace

Candidates::Candidates(const Selection& given, bool reduces) : selection(given) {
  Lister(*this, reduces).run();
}

}  // namespace drsc::schedulers::robust
