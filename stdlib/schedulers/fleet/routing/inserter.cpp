#include "stdlib/schedulers/fleet/routing/inserter.h"

namespace drsc::schedulers::routing {
namespace {

constexpr std::size_t kMostJobsToBacktrack = 6;
constexpr std::size_t kQuickTries = 4;
constexpr std::size_t kThoroughTries = 100;

}  // namespace

template <class Consider>
void Inserter::scan(Index job, std::span<const Index> vehicles, const double& bound,
                    Consider consider) {
  const Job& what = instance_.jobs[job];
  if (what.runningOn != kNone && solution_.route(what.runningOn).canResumeRunningJob()) {
    consider(Insertion{instance_.isLateness ? priceOfResuming(job) : -1e18, what.runningOn,
                       Insertion::kResume});
  }
  if (what.isBlocked) return;
  const Time earliest = what.isLinked ? timer_.earliestStart(job) : what.starts.from;
  const Index shared = what.isLinked ? timer_.sharedVehicle(job) : kNone;
  for (const Index vehicle : shared == kNone ? vehicles : std::span(&shared, 1)) {
    Mode mode = instance_.mode(job, vehicle);
    mode.earliest = std::max(mode.earliest, earliest);
    if (!mode.isPossible()) continue;
    ++routesScanned;
    const Route& route = solution_.route(vehicle);
    if (instance_.isLateness) [[unlikely]] {
      scanOutwards(job, vehicle, mode, bound, consider);
      continue;
    }
    const bool isCached = route.times().isCached();
    auto [first, position] = route.gapsWithin(mode);
    std::size_t fits = 0;
    while (position-- > first) {
      const Gap& gap = route.gaps[position];
      if (!isCached && gap.free + mode.duration > gap.latestEnd) continue;
      const auto fit = route.mayFit(job, what.isLocated, mode, position);
      if (!fit || blinks()) continue;
      Insertion insertion = {0, vehicle, static_cast<Index>(position)};
      if (route.isLimited()) [[unlikely]] {
        insertion.cost = priceWithinLimits(job, vehicle, mode, position, *fit, bound);
        if (!insertion.isPossible()) continue;
      } else {
        insertion.cost = price(job, vehicle, position, *fit);
      }
      consider(insertion);
      if (++fits == kMostFitsPerRoute && !(style.isThorough && route.hasLinks)) break;
    }
  }
}

Insertion Inserter::cheapest(Index job, std::span<const Index> vehicles) {
  Insertion best;
  credit_ += std::ssize(vehicles);
  scan(job, vehicles, best.cost, [&](const Insertion& insertion) {
    if (insertion.cost < best.cost) best = insertion;
  });
  return best;
}

std::vector<Insertion> Inserter::allInsertions(Index job, std::span<const Index> vehicles) {
  std::vector<Insertion> all;
  scan(job, vehicles, Insertion::kImpossible,
       [&](const Insertion& insertion) { all.push_back(insertion); });
  std::stable_sort(all.begin(), all.end(),
                   [](const Insertion& a, const Insertion& b) { return a.cost < b.cost; });
  return all;
}

Mode Inserter::modeOf(Index job, Index vehicle) const {
  Mode mode = instance_.mode(job, vehicle);
  if (instance_.jobs[job].isLinked)
    mode.earliest = std::max(mode.earliest, timer_.earliestStart(job));
  return mode;
}

bool Inserter::apply(Index job, const Insertion& insertion) {
  if (insertion.position == Insertion::kResume) {
    solution_.resume(insertion.vehicle);
  } else if (solution_.route(insertion.vehicle).isLimited()) {
    const Mode mode = modeOf(job, insertion.vehicle);
    const auto placing = solution_.route(insertion.vehicle).placing(job, mode, insertion.position);
    if (!placing && isEstimating_) return false;
    solution_.insert(job, insertion.vehicle, insertion.position);
    Route& route = solution_.edit(insertion.vehicle);
    route.stops[insertion.position].floor = mode.earliest;
    if (placing) route.adopt(*placing, insertion.position);
  } else {
    solution_.insert(job, insertion.vehicle, insertion.position);
  }
  return timer_.afterInsertion(job);
}

// Few fail, and a route's jobs and stops fix its times. So this spares a transaction's copy of it.
bool Inserter::applyOrTakeOut(Index job, const Insertion& insertion) {
  vias_.clear();
  for (const Stop& stop : solution_.route(insertion.vehicle).stops) vias_.push_back(stop.via);
  if (apply(job, insertion)) return true;
  if (!solution_.isPlanned(job)) return false;
  solution_.remove(job);
  Route& route = solution_.edit(insertion.vehicle);
  for (std::size_t i = 0; i < vias_.size(); ++i) route.stops[i].via = vias_[i];
  route.refresh();
  return false;
}

bool Inserter::tryInsertion(Index job, const Insertion& insertion) {
  const Route& route = solution_.route(insertion.vehicle);
  if (!instance_.jobs[job].isLinked && !route.hasLinks) {
    // Without lags and limits the gap's test is exact, and there is nothing to undo.
    if (!route.isLimited()) return apply(job, insertion);
    // For lateness, to time a route again may move its stops.
    if (!instance_.isLateness) return applyOrTakeOut(job, insertion);
  }
  solution_.begin();
  if (apply(job, insertion)) {
    solution_.commit();
    return true;
  }
  solution_.rollBack();
  return false;
}

bool Inserter::placeJob(Index job, std::span<const Index> vehicles) {
  const Insertion best = cheapest(job, vehicles);
  if (best.isPossible() && tryInsertion(job, best)) return true;
  std::vector<Insertion> others;
  if (best.isPossible()) others = allInsertions(job, vehicles);
  if (!style.isThorough && others.size() > kQuickTries) others.resize(kQuickTries);
  addLongShots(job, vehicles, others);
  return std::any_of(others.begin(), others.end(),
                     [&](const Insertion& insertion) { return tryInsertion(job, insertion); });
}

bool Inserter::placeWithBacktracking(std::span<const Index> jobs, std::span<const Index> vehicles) {
  if (jobs.empty()) return true;
  // Room only shrinks as jobs go in, unless one of them opens a shortcut.
  const auto lacksRoom = [&](Index job) { return !cheapest(job, vehicles).isPossible(); };
  if (style.isThorough && !instance_.hasLimits && instance_.view.declarations().travels.empty() &&
      std::any_of(jobs.begin() + 1, jobs.end(), lacksRoom)) {
    return false;
  }
  std::vector<Insertion> insertions = allInsertions(jobs.front(), vehicles);
  if (insertions.size() < kQuickTries) addLongShots(jobs.front(), vehicles, insertions);
  for (const Insertion& insertion : insertions) {
    if (triesLeft_ == 0) return false;
    --triesLeft_;
    solution_.begin();
    if (apply(jobs.front(), insertion) && placeWithBacktracking(jobs.subspan(1), vehicles)) {
      solution_.commit();
      return true;
    }
    solution_.rollBack();
  }
  return false;
}

bool Inserter::place(Index goal, std::span<const Index> vehicles, const Insertion& hint) {
  const std::vector<Index>& all = instance_.goals[goal].jobs;
  if (all.size() == 1) {
    return (hint.isPossible() && tryEstimate(all.front(), hint)) || placeJob(all.front(), vehicles);
  }

  std::vector<Index> jobs;
  std::copy_if(all.begin(), all.end(), std::back_inserter(jobs),
               [this](Index job) { return !solution_.isPlanned(job); });
  if (!instance_.isLateness) return placeAll(std::move(jobs), vehicles);
  if (placeAll(jobs, vehicles)) return true;
  if (jobs.size() > 1) placeWhatFits(jobs, vehicles);
  return solution_.isServed(goal);
}

// Under these objectives, a job that fits can cost its neighbours more than it brings.
bool Inserter::placeForGain(Index goal, std::span<const Index> vehicles, const Insertion& hint) {
  if (instance_.scoresMissions() || instance_.goals[goal].isPromised)
    return place(goal, vehicles, hint);
  const double before = solution_.value();
  solution_.begin();
  const bool isServed = place(goal, vehicles, hint);
  const bool gains =
      instance_.isLateness ? solution_.value() >= before : isServed && solution_.value() > before;
  gains ? solution_.commit() : solution_.rollBack();
  return gains && isServed;
}

void Inserter::placeWhatFits(const std::vector<Index>& jobs, std::span<const Index> vehicles) {
  const auto isPlanned = [this](Index job) { return solution_.isPlanned(job); };
  for (const Index job : jobs) {
    if (std::ranges::all_of(instance_.jobs[job].needs, isPlanned)) placeJob(job, vehicles);
  }
}

bool Inserter::placeAll(std::vector<Index> jobs, std::span<const Index> vehicles) {
  if (jobs.size() == 1) return placeJob(jobs.front(), vehicles);
  if (jobs.size() <= kMostJobsToBacktrack) {
    const auto attempt = [&] {
      triesLeft_ = style.isThorough ? kThoroughTries : jobs.size() + kQuickTries;
      return placeWithBacktracking(jobs, vehicles);
    };
    if (!style.isThorough) {
      if (random_.chance(0.3)) random_.shuffle(jobs);
      return attempt();
    }
    // One job may be the shortcut that puts another within reach.
    if (attempt()) return true;
    std::reverse(jobs.begin(), jobs.end());
    return attempt();
  }

  solution_.begin();
  if (std::all_of(jobs.begin(), jobs.end(), [&](Index job) { return placeJob(job, vehicles); })) {
    solution_.commit();
    return true;
  }
  solution_.rollBack();
  return false;
}

}  // namespace drsc::schedulers::routing
