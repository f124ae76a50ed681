#include "stdlib/schedulers/fleet/routing/inserter.h"

namespace drsc::schedulers::routing {
namespace {

// On a very long route, this many fits are choice enough.
constexpr std::size_t kMostFitsPerRoute = 64;
constexpr std::size_t kMostJobsToBacktrack = 6;
constexpr std::size_t kQuickTries = 4;
constexpr std::size_t kThoroughTries = 100;

}  // namespace

// The delay runs down the route until waiting has taken it up.
double Inserter::priceOfDelay(Index vehicle, std::size_t position, const Fit& fit) const {
  constexpr double kWeight = 100;
  constexpr std::size_t kMostStops = 16;
  const Route& route = solution_.route(vehicle);
  const std::size_t end = std::min(position + kMostStops, route.stops.size());
  Duration push = fit.added + fit.wait;
  double sum = 0;
  for (std::size_t i = position; i < end; ++i) {
    const Stop& stop = route.stops[i];
    push -= stop.start - stop.travel - route.gaps[i].free;
    if (push <= 0) break;
    if (instance_.jobs[stop.job].plannedOn == vehicle) sum += static_cast<double>(push);
  }
  return kWeight * sum;
}

template <class Consider>
void Inserter::scan(Index job, std::span<const Index> vehicles, Consider consider) {
  const Job& what = instance_.jobs[job];
  if (what.runningOn != kNone && solution_.route(what.runningOn).canResumeRunningJob()) {
    consider(Insertion{-1e18, what.runningOn, Insertion::kResume});
  }
  if (what.isBlocked) return;
  const Time earliest = what.isLinked ? timer_.earliestStart(job) : what.starts.from;
  for (const Index vehicle : vehicles) {
    Mode mode = instance_.mode(job, vehicle);
    mode.earliest = earliest;
    if (!mode.isPossible()) continue;
    ++routesScanned;
    const Route& route = solution_.route(vehicle);
    const bool isCached = route.times().isCached();
    auto [first, position] = route.gapsWithin(mode);
    std::size_t fits = 0;
    while (position-- > first) {
      const Gap& gap = route.gaps[position];
      if (!isCached && gap.free + mode.duration > gap.latestEnd) continue;
      const auto fit = route.fit(job, what.isLocated, mode, position);
      if (!fit || (style.blinkRate > 0 && random_.chance(style.blinkRate))) continue;
      consider(
          Insertion{price(job, vehicle, position, *fit), vehicle, static_cast<Index>(position)});
      if (++fits == kMostFitsPerRoute && !(style.isThorough && route.hasLinks)) break;
    }
  }
}

Insertion Inserter::cheapest(Index job, std::span<const Index> vehicles) {
  Insertion best;
  scan(job, vehicles, [&](const Insertion& insertion) {
    if (insertion.cost < best.cost) best = insertion;
  });
  return best;
}

std::vector<Insertion> Inserter::allInsertions(Index job, std::span<const Index> vehicles) {
  std::vector<Insertion> all;
  scan(job, vehicles, [&](const Insertion& insertion) { all.push_back(insertion); });
  std::stable_sort(all.begin(), all.end(),
                   [](const Insertion& a, const Insertion& b) { return a.cost < b.cost; });
  return all;
}

bool Inserter::apply(Index job, const Insertion& insertion) {
  if (insertion.position == Insertion::kResume) {
    solution_.resume(insertion.vehicle);
  } else {
    solution_.insert(job, insertion.vehicle, insertion.position);
  }
  return timer_.afterInsertion(job);
}

bool Inserter::tryInsertion(Index job, const Insertion& insertion) {
  // Without lags the gap's test is exact, and there is nothing to undo.
  if (!instance_.jobs[job].isLinked && !solution_.route(insertion.vehicle).hasLinks) {
    return apply(job, insertion);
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
  if (!best.isPossible()) return false;
  if (tryInsertion(job, best)) return true;
  std::vector<Insertion> others = allInsertions(job, vehicles);
  if (!style.isThorough && others.size() > kQuickTries) others.resize(kQuickTries);
  return std::any_of(others.begin(), others.end(),
                     [&](const Insertion& insertion) { return tryInsertion(job, insertion); });
}

bool Inserter::placeWithBacktracking(std::span<const Index> jobs, std::span<const Index> vehicles) {
  if (jobs.empty()) return true;
  // Room only shrinks as jobs go in, unless one of them opens a shortcut.
  const auto lacksRoom = [&](Index job) { return !cheapest(job, vehicles).isPossible(); };
  if (style.isThorough && instance_.view.declarations().travels.empty() &&
      std::any_of(jobs.begin() + 1, jobs.end(), lacksRoom)) {
    return false;
  }
  for (const Insertion& insertion : allInsertions(jobs.front(), vehicles)) {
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
    return (hint.isPossible() && tryInsertion(all.front(), hint)) ||
           placeJob(all.front(), vehicles);
  }

  std::vector<Index> jobs;
  std::copy_if(all.begin(), all.end(), std::back_inserter(jobs),
               [this](Index job) { return !solution_.isPlanned(job); });
  return placeAll(std::move(jobs), vehicles);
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
