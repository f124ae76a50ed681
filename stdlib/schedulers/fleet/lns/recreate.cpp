#include "stdlib/schedulers/fleet/lns/recreate.h"

#include <numeric>

namespace drsc::schedulers::lns {
namespace {

// How many unserved goals are tested against the holes, and against whole routes.
constexpr std::size_t kMostScreened = 128;
constexpr std::size_t kFullAppraisals = 4;
// After this many leaders in a row find no room, the routes count as full.
constexpr std::size_t kMostFailures = 6;
constexpr double kNoise = 0.8;
constexpr double kSquareRate = 0.8;

}  // namespace

Recreate::Recreate(Solution& solution, Inserter& inserter, Random& random)
    : instance_(solution.instance),
      solution_(solution),
      inserter_(inserter),
      random_(random),
      allVehicles_(instance_.vehicles.size()),
      consideredIn_(instance_.goals.size()) {
  std::iota(allVehicles_.begin(), allVehicles_.end(), 0);
}

void Recreate::run(const Wreck& wreck, Index first) {
  ++run_;
  wreck_ = &wreck;
  noise_ = kNoise * random_.unit();
  squaresValue_ = random_.chance(kSquareRate);
  candidates_.clear();
  if (first != kNone) inserter_.place(first, allVehicles_);

  // What was unserved before the ruin can hope only for the routes that it has opened, and mostly
  // for the holes themselves.
  version_ = 1;
  for (const Index goal : wreck.goals) consider(goal, true);
  findHoles();
  const std::vector<Index>& unserved = solution_.unserved();
  for (std::size_t i = 0; i < std::min(kFullAppraisals, unserved.size()); ++i) {
    consider(unserved.size() <= kFullAppraisals ? unserved[i] : random_.pick(unserved), false);
  }
  for (std::size_t i = 0; i < std::min(kMostScreened, unserved.size()); ++i) {
    screen(unserved.size() <= kMostScreened ? unserved[i] : random_.pick(unserved));
  }

  // Insertions seldom make others cheaper, so only the leader is appraised again.
  const auto byMerit = [](const Candidate& a, const Candidate& b) { return a.merit < b.merit; };
  std::make_heap(candidates_.begin(), candidates_.end(), byMerit);
  std::size_t failures = 0;
  while (!candidates_.empty() && failures < kMostFailures) {
    std::pop_heap(candidates_.begin(), candidates_.end(), byMerit);
    Candidate& leader = candidates_.back();
    if (leader.appraisedAt == version_ || appraise(leader)) {
      if (candidates_.size() > 1 && leader.merit < candidates_.front().merit) {
        std::push_heap(candidates_.begin(), candidates_.end(), byMerit);
        continue;
      }
      inserter_.place(leader.goal, vehiclesFor(leader), leader.insertion);
      ++version_;
      failures = 0;
    } else {
      ++failures;
    }
    candidates_.pop_back();
  }
}

std::span<const Index> Recreate::vehiclesFor(const Candidate& candidate) const {
  return candidate.searchesAllVehicles ? allVehicles_ : wreck_->vehicles;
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
  std::sort(holes_.begin(), holes_.end());
  holes_.erase(std::unique(holes_.begin(), holes_.end()), holes_.end());
}

// Admits a goal whose last job fits into a hole, with that cost as an estimate.
void Recreate::screen(Index goal) {
  if (consideredIn_[goal] == run_) return;
  const std::vector<Index>& jobs = instance_.goals[goal].jobs;
  const bool isLocated = instance_.jobs[jobs.back()].isLocated;
  double cost = Insertion::kImpossible;
  for (const auto& [vehicle, position] : holes_) {
    const Route& route = solution_.route(vehicle);
    const auto fit =
        route.fit(jobs.back(), isLocated, instance_.mode(jobs.back(), vehicle), position);
    if (fit) cost = std::min(cost, inserter_.price(jobs.back(), vehicle, position, *fit));
  }
  if (cost == Insertion::kImpossible || meritOf(cost) <= 0) return;
  consideredIn_[goal] = run_;
  admit({.goal = goal, .searchesAllVehicles = jobs.size() > 1, .merit = meritOf(cost)});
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
    candidate.insertion = inserter_.cheapest(job, vehiclesFor(candidate));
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
