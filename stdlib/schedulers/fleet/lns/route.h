#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "stdlib/schedulers/fleet/lns/rating.h"
#include "stdlib/schedulers/fleet/lns/travel_times.h"

namespace drsc::schedulers::lns {

struct Stop {
  Index job = 0;
  Index from = kNone;  // the node that `travel` was measured from
  bool isLocated = false;
  bool isLinked = false;
  Duration travel = 0;
  Duration duration = 0;
  Time floor = 0;   // the job's earliest start, raised by lags from other jobs
  Time latest = 0;  // by its own window
  Time start = 0;

  Time end() const { return start + duration; }
};

// The room before a stop, or after the last one, summarised so that an insertion is tested in
// constant time. Jobs with no location may lie between the gap and `to`; they move with the
// vehicle, so what counts is the time that they take.
struct Gap {
  Time free = 0;       // when the stop before it ends
  Time latestEnd = 0;  // for a job put here, wherever it ends
  Index from = 0;
  Index to = 0;
  Duration direct = 0;  // from `from` to `to`
  Time latestArrival = 0;
  Duration runDuration = 0;  // of the jobs with no location
  Time runEnd = 0;           // the earliest that their windows let them end
};

// A way to put a job into a gap.
struct Fit {
  Time end = 0;
  Duration added = 0;  // travel and work
  Duration wait = 0;
};

// One vehicle's jobs, each as early as it can be.
class Route {
 public:
  Route(const Instance& instance, const TravelTimes& times, Index vehicle);

  Stop stopFor(Index job) const;

  // After any of these, call refresh().
  void insert(Index job, std::size_t position);
  void resumeRunningJob();
  void erase(std::size_t position);
  void clear();

  // Recomputes times and gaps. False if a window or the way home is broken.
  bool refresh();
  // The first stop that is late, or else the last one. For a route that failed refresh().
  std::size_t firstFault() const;
  bool getsHome() const;

  std::size_t firstOpenGap() const { return continues ? 1 : 0; }
  bool canResumeRunningJob() const;

  // The gaps that the job's window allows, from the first up to the second.
  std::pair<std::size_t, std::size_t> gapsWithin(const Mode& mode) const {
    // Both of a gap's bounds rise along the route. The searches take no branch on what they read.
    std::size_t first = 0;
    std::size_t end = 0;
    const Time soonestEnd = mode.earliest + mode.duration;
    for (std::size_t size = gaps.size(); size > 1; size -= size / 2) {
      first += gaps[first + size / 2 - 1].latestEnd < soonestEnd ? size / 2 : 0;
      end += gaps[end + size / 2].free <= mode.latest ? size / 2 : 0;
    }
    return {std::max(first, firstOpenGap()), end + 1};
  }

  std::optional<Fit> fit(Index job, bool isLocated, const Mode& mode, std::size_t position) const {
    const Gap& gap = gaps[position];
    const Duration in = isLocated ? times_->into(job, gap.from) : 0;
    const Duration out = isLocated ? times_->outOf(job, gap.to) : onwardFromHalt(position);
    const Time start = std::max(gap.free + in, mode.earliest);
    const Time end = start + mode.duration;
    // One branch, which is seldom taken, in place of three that cannot be predicted.
    const Duration slack = (mode.latest - start) | (gap.latestEnd - end) |
                           (gap.latestArrival - out - std::max(end + gap.runDuration, gap.runEnd));
    if (slack < 0) return std::nullopt;
    return Fit{end, in + mode.duration + out - gap.direct, start - gap.free - in};
  }

  // In place of the stops from `first` up to `end`. Only a necessary test if that is any.
  std::optional<Fit> fitInPlaceOf(Index job, const Mode& mode, std::size_t first,
                                  std::size_t end) const;

  const TravelTimes& times() const { return *times_; }

  std::vector<Stop> stops;
  std::vector<Gap> gaps;
  bool continues = false;  // the first stop is the running job, going on
  bool hasLinks = false;
  double busyTime = 0;  // travel and work
  // Kept here by Solution, until the next refresh.
  mutable std::optional<double> worth;
  mutable std::optional<Ties> ties;

 private:
  const Vehicle& vehicle() const { return instance_->vehicles[vehicle_]; }
  Duration onwardFromHalt(std::size_t position) const;
  bool timeForwards();
  void summariseBackwards();

  const Instance* instance_;
  const TravelTimes* times_;
  Index vehicle_;
};

}  // namespace drsc::schedulers::lns
