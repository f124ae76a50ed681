#include "stdlib/schedulers/fleet/lns/annealer.h"

#include <cmath>

namespace drsc::schedulers::lns {
namespace {

constexpr double kBlinkRate = 0.05;
constexpr double kInterruptionPenalty = 0.5;
constexpr double kSeamRate = 0.85;

}  // namespace

Annealer::Annealer(Solution& solution, Timer& timer, Inserter& inserter,
                   Neighbourhood& neighbourhood, const std::vector<bool>& isAtStake,
                   const Budget& budget, Random& random)
    : instance_(solution.instance),
      solution_(solution),
      timer_(timer),
      inserter_(inserter),
      isAtStake_(isAtStake),
      budget_(budget),
      random_(random),
      tuning_(tuningFor(instance_, neighbourhood.isSelective())),
      mender_(solution, timer),
      ruin_(solution, neighbourhood, random),
      recreate_(solution, inserter, neighbourhood, tuning_.habits, random) {
  std::vector<std::pair<Time, Index>> middles;
  for (Index index = 0; index < instance_.jobs.size(); ++index) {
    const Job& job = instance_.jobs[index];
    if (instance_.goals[job.goal].value == 0) continue;
    if (instance_.isLateness) {
      bestConceivable_ -= instance_.latenessOf(
          index, job.runningOn == kNone ? job.starts.from
                                        : instance_.vehicles[job.runningOn].running.start);
    }
    if (!job.isPinned) middles.emplace_back(job.starts.from + job.deadline, index);
  }
  std::sort(middles.begin(), middles.end());
  for (const auto& [middle, job] : middles) seeds_.push_back(job);
}

double Annealer::used() const {
  return std::max(static_cast<double>(spent_) / static_cast<double>(iterations_),
                  (budget_.timeUsed() - beganAt_) / (endsAt_ - beganAt_));
}

bool Annealer::isFinished() const {
  return !instance_.isQuality && solution_.unserved().empty() && current_.interruptions == 0 &&
         (!instance_.isLateness ||
          (current_.score >= bestConceivable_ && !instance_.pricesChange()));
}

void Annealer::anneal(std::uint64_t iterations, double endsAt) {
  spent_ = 0;
  iterations_ = iterations;
  beganAt_ = budget_.timeUsed();
  endsAt_ = endsAt;
  if (seeds_.empty() || iterations == 0 || beganAt_ >= endsAt) return;
  best_.take(solution_);
  current_ = best_.rating;
  setPrices();

  // The more routes there are, the longer a population takes to agree on them.
  constexpr std::size_t kEffortPerRoute = 20;
  const auto effortToBreed =
      static_cast<double>(kEffortPerRoute * std::max<std::size_t>(instance_.vehicles.size(), 3));
  const bool mayBreed = instance_.scoresMissions() && !instance_.pricesChange() &&
                        static_cast<double>(iterations) >= effortToBreed * goalsServed_;
  const double effort = mayBreed ? probeEffort() : 0;
  effort >= effortToBreed ? breed(effort) : coolAndRework();
  mender_.load(best_.routes);
}

// The iterations for each goal that the budget will buy, which for a time limit only a trial tells.
double Annealer::probeEffort() {
  constexpr double kIterations = 100;
  const double temperature = tuning_.cooling.lastTemperature;
  cool(seeds_, {temperature, temperature, kIterations / goalsServed_}, best_);
  return spent_ == 0 ? 0 : static_cast<double>(spent_) / used() / goalsServed_;
}

// Several short coolings find a good overall shape more surely than one long one. The rest of the
// budget then goes into the best plan, a period at a time, which keeps what is good elsewhere.
void Annealer::coolAndRework() {
  constexpr double kShareForWholePlans = 0.65;
  Cooling cooling = tuning_.cooling;
  for (double length = 0; used() + length / 2 < kShareForWholePlans && !isFinished();) {
    const double before = used();
    cool(seeds_, cooling, best_);
    length = used() - before;
  }
  cooling.firstTemperature /= 2;
  while (used() < 1) {
    mender_.load(best_.routes);
    current_ = solution_.rating();
    if (isFinished()) return;
    cool(drawPeriod(), cooling, best_);
  }
}

std::span<const Index> Annealer::drawPeriod() {
  const auto all = static_cast<std::int64_t>(seeds_.size());
  const std::int64_t size = random_.between(all / 4, all * 2 / 3) + 1;
  // Drawn by its middle, so that the first and the last jobs get their share.
  const std::int64_t first =
      std::clamp<std::int64_t>(random_.between(0, all) - size / 2, 0, all - size);
  return std::span(seeds_).subspan(first, size);
}

void Annealer::cool(std::span<const Index> seeds, const Cooling& cooling, Record& best) {
  const double goals =
      goalsServed_ * static_cast<double>(seeds.size()) / static_cast<double>(seeds_.size());
  const double fullHeat = std::min(cooling.effortForFullHeat, cooling.iterationsPerGoal);
  const double usedBefore = used();
  const std::uint64_t spentBefore = spent_;
  while (usedBefore < 1 && !isFinished()) {
    const double effort = static_cast<double>(spent_ - spentBefore) / goals;
    const double progress =
        std::max(effort / cooling.iterationsPerGoal, (used() - usedBefore) / (1 - usedBefore));
    if (progress >= 1) break;
    const double heat = effort >= progress * fullHeat ? 1 : effort / progress / fullHeat;
    const double temperature =
        heat * meanValue_ * cooling.firstTemperature *
        std::pow(cooling.lastTemperature / cooling.firstTemperature, progress);

    inserter_.style = {.waitWeight = random_.unit(), .blinkRate = kBlinkRate};
    if (!step(seeds, tuning_.shape)) continue;

    const Rating next = solution_.rating(/*withTies=*/solution_.value() >= best.rating.score ||
                                         solution_.broken() < best.rating.broken);
    const bool isBest = next.beats(best.rating);
    if (!isBest && gainOf(next) <= -temperature * random_.exponential()) {
      solution_.rollBack();
      continue;
    }
    solution_.commit();
    current_ = next;
    if (!isBest) continue;
    best.rating = next;
    solution_.save(best.routes);
  }
}

double Annealer::gainOf(const Rating& next) const {
  if (next.broken != current_.broken) return next.broken < current_.broken ? HUGE_VAL : -HUGE_VAL;
  return next.score - current_.score - priceOfTime_ * (next.busyTime - current_.busyTime) -
         meanValue_ * static_cast<double>(next.leftOut - current_.leftOut) -
         kInterruptionPenalty * (static_cast<double>(next.interruptions) -
                                 static_cast<double>(current_.interruptions));
}

void Annealer::polish(std::uint64_t iterations, double endsAt) {
  Ruin::Shape shape = tuning_.shape;
  shape.interruptRate = 0;
  current_ = solution_.rating();
  for (spent_ = 0; spent_ < iterations && budget_.timeUsed() < endsAt;) {
    inserter_.style = {.finishWeight = random_.unit(),
                       .blinkRate = kBlinkRate,
                       .sparesPlan = instance_.pricesChange()};
    if (!step(seeds_, shape)) continue;
    const Rating next = solution_.rating();
    if (next.beats(current_)) {
      solution_.commit();
      current_ = next;
    } else {
      solution_.rollBack();
    }
  }
}

Index Annealer::drawSeed(std::span<const Index> seeds, bool wantsUnserved) {
  if (!seams_.empty() && random_.chance(kSeamRate)) return random_.pick(seams_);
  return wantsUnserved ? drawUnserved(seeds) : seeds[random_.below(seeds.size())];
}

// A job that is not planned, or is late, if one is soon found.
Index Annealer::drawUnserved(std::span<const Index> seeds) {
  constexpr int kMostDraws = 4;
  const auto isServed = [this](Index job) {
    return solution_.isPlanned(job) &&
           (!instance_.isLateness || solution_.stopOf(job).start <= instance_.jobs[job].due);
  };
  Index seed = seeds[random_.below(seeds.size())];
  for (int draw = 1; draw < kMostDraws && isServed(seed); ++draw)
    seed = seeds[random_.below(seeds.size())];
  // Where few are unserved, drawing among all seldom finds one.
  if (isServed(seed) && seeds.size() == seeds_.size() && !solution_.unserved().empty())
    seed = random_.pick(instance_.goals[random_.pick(solution_.unserved())].jobs);
  if (tuning_.stakeSeedRate > 0 && random_.chance(tuning_.stakeSeedRate)) {
    if (const Index goal = drawAtStake(); goal != kNone)
      seed = random_.pick(instance_.goals[goal].jobs);
  }
  if (solution_.broken() > 0 && random_.chance(0.5)) {
    const Index promised = random_.pick(random_.pick(instance_.promises));
    if (!solution_.isPlanned(promised)) seed = promised;
  }
  return seed;
}

// Of a few unserved goals, the most valuable that is at stake, if any.
Index Annealer::drawAtStake() {
  constexpr int kDraws = 8;
  Index best = kNone;
  for (int draw = 0; draw < kDraws && !solution_.unserved().empty(); ++draw) {
    const Index goal = random_.pick(solution_.unserved());
    if (isAtStake_[goal] &&
        (best == kNone || instance_.goals[goal].value > instance_.goals[best].value))
      best = goal;
  }
  return best;
}

// One ruin and recreate. If it is feasible, it leaves a transaction for the caller to conclude.
bool Annealer::step(std::span<const Index> seeds, const Ruin::Shape& shape) {
  // Missions of many tasks make for long steps, which must not multiply the budget.
  constexpr std::uint64_t kScansPerIteration = 256;
  const bool wantsUnserved = random_.chance(tuning_.unservedSeedRate);
  const Index seed = drawSeed(seeds, wantsUnserved);
  const Index goal = instance_.jobs[seed].goal;
  const Index favoured = wantsUnserved && !solution_.isServed(goal) ? goal : kNone;

  ++spent_;
  solution_.begin();
  wreck_.clear();
  ruin_.around(seed, shape, wreck_);
  if (!timer_.afterRemoval(wreck_.vehicles)) {
    solution_.rollBack();
    return false;
  }
  inserter_.routesScanned = 0;
  recreate_.run(wreck_, favoured);
  for (const Index vehicle : wreck_.vehicles) resumeIfFree(vehicle);
  spent_ += inserter_.routesScanned / kScansPerIteration;
  return true;
}

// As if each gap of each route were a hole.
void Annealer::refill() {
  inserter_.style = {.waitWeight = random_.unit()};
  for (Index vehicle = 0; vehicle < instance_.vehicles.size(); ++vehicle) {
    resumeIfFree(vehicle);
    wreck_.clear();
    wreck_.seed = random_.pick(seeds_);
    wreck_.addVehicle(vehicle);
    wreck_.cuts.push_back({vehicle, kNone});
    for (const Stop& stop : solution_.route(vehicle).stops)
      wreck_.cuts.push_back({vehicle, stop.job});
    recreate_.run(wreck_, kNone);
  }
}

void Annealer::resumeIfFree(Index vehicle) {
  const Index job = instance_.vehicles[vehicle].runningJob;
  if (solution_.isInterrupted(vehicle) && !solution_.isPlanned(job) &&
      (instance_.isLateness ? solution_.route(vehicle).stops.empty()
                            : solution_.route(vehicle).canResumeRunningJob())) {
    inserter_.tryInsertion(job, {0, vehicle, Insertion::kResume});
  }
}

}  // namespace drsc::schedulers::lns
