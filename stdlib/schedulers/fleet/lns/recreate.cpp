#include "stdlib/schedulers/fleet/lns/recreate.h"

namespace drsc::schedulers::lns {
namespace {

// How many unserved goals are tested against the holes, and against whole routes.
constexpr std::size_t kMostScreened = Neighbourhood::kMostAround;
constexpr std::size_t kFullAppraisals = 4;
// After this many leaders in a row find no room, the routes count as full.
constexpr std::size_t kMostFailures = 6;
constexpr double kNoise = 0.8;
constexpr double kSquareRate = 0.9;
// How often the goals that were removed may go to routes that the ruin has not opened.
constexpr double kFarRate = 0.3;

}  // namespace

Recreate::Recreate(Solution& solution, Inserter& inserter, Neighbourhood& neighbourhood,
                   const Habits& habits, Random& random)
    : instance_(solution.instance),
      solution_(solution),
      inserter_(inserter),
      neighbourhood_(neighbourhood),
      habits_(habits),
      random_(random),
      changedAt_(instance_.vehicles.size()),
      consideredIn_(instance_.goals.size()) {
  if (Packer::suits(instance_)) packer_ = std::make_unique<Packer>(solution, inserter, random);
  for (const Goal& goal : instance_.goals)
    prospects_.push_back({goal.jobs.back(), instance_.jobs[goal.jobs.back()].isLocated});
}

void Recreate::run(const Wreck& wreck, Index first) {
  ++run_;
  wreck_ = &wreck;
  noise_ = kNoise * random_.unit();
  squaresValue_ = random_.chance(kSquareRate);
  candidates_.clear();
  // The packer finds a simple goal's place by itself.
  if (first != kNone &&
      (!packer_ || !packer_->isSimple(first) || random_.chance(habits_.forcingRate)))
    inserter_.place(first, neighbourhood_.vehiclesFor(first, wreck.vehicles));
  if (!instance_.promises.empty()) placePromises();
  if (instance_.isLateness) return putBack();
  if (packer_) return pack();

  // What was unserved before the ruin can hope only for the routes that it has opened, and mostly
  // for the holes themselves.
  ++version_;
  const bool looksFar = random_.chance(kFarRate);
  for (const Index goal : wreck.goals) consider(goal, looksFar);
  findHoles();
  const std::span<const Index> sample = sampleUnserved(kMostScreened);
  for (std::size_t i = 0; i < std::min(kFullAppraisals, sample.size()); ++i)
    consider(sample[sample.size() <= kFullAppraisals ? i : random_.below(sample.size())], false);
  screen(sample);

  // Insertions seldom make others cheaper, so only the leader is appraised again.
  const auto byMerit = [](const Candidate& a, const Candidate& b) { return a.merit < b.merit; };
  std::make_heap(candidates_.begin(), candidates_.end(), byMerit);
  std::size_t failures = 0;
  while (!candidates_.empty() && failures < kMostFailures) {
    std::pop_heap(candidates_.begin(), candidates_.end(), byMerit);
    Candidate& leader = candidates_.back();
    if (isUpToDate(leader) || appraise(leader)) {
      if (candidates_.size() > 1 && leader.merit < candidates_.front().merit) {
        std::push_heap(candidates_.begin(), candidates_.end(), byMerit);
        continue;
      }
      inserter_.place(leader.goal, vehiclesFor(leader), leader.insertion);
      ++version_;
      for (const Index job : instance_.goals[leader.goal].jobs) {
        if (solution_.isPlanned(job)) changedAt_[solution_.vehicleOf(job)] = version_;
      }
      failures = 0;
    } else {
      ++failures;
    }
    candidates_.pop_back();
  }
}

// Goals that are not simple go back before the others or after them.
void Recreate::pack() {
  const auto placeOthers = [this] {
    for (const Index goal : wreck_->goals) {
      if (!packer_->isSimple(goal)) placeIfUnserved(goal);
    }
  };
  const bool othersLead = random_.chance(0.5);
  if (othersLead) placeOthers();
  findHoles();
  const bool seesAll = solution_.unserved().size() <= Shelf::kCapacity;
  packer_->run(holes_, seesAll ? std::span<const Index>() : wreck_->goals,
               sampleUnserved(Shelf::kCapacity), noise_);
  if (random_.chance(habits_.farRate)) {
    for (const Index goal : wreck_->goals) placeIfUnserved(goal);
  } else if (!othersLead) {
    placeOthers();
  }
}

void Recreate::placeIfUnserved(Index goal) {
  if (instance_.goals[goal].value > 0 && !solution_.isServed(goal))
    inserter_.place(goal, neighbourhood_.vehiclesFor(goal, wreck_->vehicles));
}

std::span<const Index> Recreate::vehiclesFor(const Candidate& candidate) const {
  if (!candidate.searchesAllVehicles) return wreck_->vehicles;
  return neighbourhood_.vehiclesFor(candidate.goal, wreck_->vehicles);
}

// Lags can move the times of any route. Without them, an insertion stays as it was priced.
bool Recreate::isUpToDate(const Candidate& candidate) const {
  if (candidate.appraisedAt == version_) return true;
  return candidate.appraisedAt > 0 && instance_.linkedJobCount == 0 &&
         instance_.goals[candidate.goal].jobs.size() == 1 &&
         changedAt_[candidate.insertion.vehicle] <= candidate.appraisedAt;
}

void Recreate::findHoles() {
  holes_.clear();
  for (const auto& [vehicle, after] : wreck_->cuts) {
    if (after == kNone) {
      holes_.push_back({vehicle, solution_.route(vehicle).firstOpenGap()});
    } else if (solution_.vehicleOf(after) == vehicle) {
      holes_.push_back({vehicle, solution_.positionOf(after) + 1});
    }
  }
  for (const Index vehicle : wreck_->vehicles) {
    if (solution_.route(vehicle).stops.empty()) holes_.push_back({vehicle, 0});
  }
  std::sort(holes_.begin(), holes_.end());
  holes_.erase(std::unique(holes_.begin(), holes_.end()), holes_.end());
}

std::span<const Index> Recreate::sampleUnserved(std::size_t most) {
  const std::span<const Index> unserved = solution_.unserved();
  if (unserved.size() <= most) return unserved;
  if (!neighbourhood_.isSelective())
    return unserved.subspan(random_.below(unserved.size() - most + 1), most);
  sample_.clear();
  for (const Index job : neighbourhood_.jobsAround(wreck_->seed)) {
    if (!solution_.isPlanned(job)) sample_.push_back(instance_.jobs[job].goal);
  }
  return sample_;
}

// Admits each goal whose last job fits into a hole, with that cost as an estimate.
void Recreate::screen(std::span<const Index> goals) {
  costs_.assign(goals.size(), Insertion::kImpossible);
  for (const auto& [vehicle, position] : holes_) {
    const Route& route = solution_.route(vehicle);
    const Gap gap = route.gaps[position];
    // Windows alone rule out most, in a pass that does not branch.
    std::array<Index, kMostScreened> survivors;
    std::size_t count = 0;
    for (Index i = 0; i < goals.size(); ++i) {
      const Mode& mode = instance_.mode(prospects_[goals[i]].lastJob, vehicle);
      survivors[count] = i;
      count += ((mode.latest - gap.free) |
                (gap.latestEnd - mode.duration - std::max(gap.free, mode.earliest))) >= 0
                   ? 1
                   : 0;
    }
    for (const Index i : std::span(survivors).first(count)) {
      const auto [job, isLocated] = prospects_[goals[i]];
      const auto fit = route.estimate(job, isLocated, instance_.mode(job, vehicle), position);
      if (fit) costs_[i] = std::min(costs_[i], inserter_.price(job, vehicle, position, *fit));
    }
  }
  for (std::size_t i = 0; i < goals.size(); ++i) {
    if (costs_[i] == Insertion::kImpossible || meritOf(costs_[i]) <= 0) continue;
    const Goal& goal = instance_.goals[goals[i]];
    if (goal.value == 0 || std::exchange(consideredIn_[goals[i]], run_) == run_) continue;
    admit({.goal = goals[i],
           .searchesAllVehicles = goal.jobs.size() > 1,
           .merit = meritOf(costs_[i])});
  }
}

void Recreate::consider(Index goal, bool searchesAllVehicles) {
  const Goal& what = instance_.goals[goal];
  if (what.value == 0 || solution_.isServed(goal)) return;
  if (std::exchange(consideredIn_[goal], run_) == run_) return;
  Candidate candidate = {.goal = goal,
                         .searchesAllVehicles = searchesAllVehicles || what.jobs.size() > 1,
                         .weight = 1};
  if (appraise(candidate)) admit(candidate);
}

void Recreate::admit(Candidate candidate) {
  const double luck = 1 - noise_ * random_.unit();
  const double value = static_cast<double>(instance_.goals[candidate.goal].value) * luck;
  candidate.weight = instance_.isQuality ? luck : squaresValue_ ? value * value : value;
  candidate.merit *= candidate.weight;
  candidates_.push_back(candidate);
}

double Recreate::meritOf(double cost) const {
  return instance_.isQuality ? -cost : 1 / (std::max(cost, 0.0) + 1);
}

// False if the goal has no room, or gains nothing. For several jobs the cost is an estimate.
bool Recreate::appraise(Candidate& candidate) {
  double cost = 0;
  bool anyFits = false;
  for (const Index job : instance_.goals[candidate.goal].jobs) {
    if (solution_.isPlanned(job)) continue;
    candidate.insertion = inserter_.appraise(job, vehiclesFor(candidate));
    if (!candidate.insertion.isPossible()) return false;
    anyFits = true;
    cost +=
        instance_.isQuality ? candidate.insertion.cost : std::max(candidate.insertion.cost, 0.0);
  }
  candidate.merit = candidate.weight * meritOf(cost);
  candidate.appraisedAt = version_;
  return anyFits && candidate.merit > 0;
}

}  // namespace drsc::schedulers::lns
