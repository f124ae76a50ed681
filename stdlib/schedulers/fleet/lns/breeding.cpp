// The members of Annealer that spend a large budget on a population of solutions.
#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "stdlib/schedulers/fleet/lns/annealer.h"
#include "stdlib/schedulers/fleet/lns/crossover.h"

namespace drsc::schedulers::lns {
namespace {

constexpr double kLargestPopulation = 100;
constexpr double kFoundersShare = 0.2;  // of the budget
constexpr double kBorrowingRate = 0.4;
constexpr double kRearingPerGoal = 0.25;  // iterations
constexpr double kShortestRearing = 12;
constexpr double kFirstElbowRoom = 0.7;  // a distance; it shrinks to nothing with the budget

// The share of the second's jobs that the first does not follow with the same job.
double distanceBetween(const Parent& first, const Parent& second) {
  std::size_t jobs = 0;
  std::size_t differences = 0;
  for (const Sequence& route : second.routes) {
    jobs += route.jobs.size();
    for (const Index job : route.jobs) differences += first.next[job] != second.next[job] ? 1 : 0;
  }
  return static_cast<double>(differences) / static_cast<double>(std::max<std::size_t>(jobs, 1));
}

// The jobs at either end of a link that neither parent has, and those of both that it has lost.
std::vector<Index> seamsOf(const Parent& child, const Parent& first, const Parent& second) {
  std::vector<Index> seams;
  for (Index job = 0; job < child.next.size(); ++job) {
    const Index next = child.next[job];
    if (next == first.next[job] || next == second.next[job]) continue;
    seams.push_back(job);
    if (next != kNone) seams.push_back(next);
  }
  return seams;
}

// Of the newcomer and its nearest neighbour, if that is within `elbowRoom`, the worse one leaves.
// Otherwise the worst of all does.
void admit(Parent newcomer, std::vector<Parent>& population, double elbowRoom) {
  Parent* rival = &*std::ranges::max_element(
      population, [](const Parent& a, const Parent& b) { return a.rating.beats(b.rating); });
  for (Parent& each : population) {
    const double distance = distanceBetween(each, newcomer);
    if (distance <= elbowRoom) std::tie(elbowRoom, rival) = std::pair(distance, &each);
  }
  if (newcomer.rating.beats(rival->rating)) *rival = std::move(newcomer);
}

}  // namespace

// Which regions the routes visit, and when, is settled early in a cooling and by luck. So many
// quick ones start afresh, and their best parts are then combined. Those parts are good already,
// so a child is reared briefly, and mostly at its seams.
void Annealer::breed(double effort) {
  const double size = std::min(1.1 * std::sqrt(effort), kLargestPopulation);
  const Cooling founding = {
      1, 0.2, std::min(kFoundersShare * effort / size, tuning_.cooling.iterationsPerGoal)};
  const Cooling rearing = {0.2, 0.1, std::max(kRearingPerGoal, kShortestRearing / goalsServed_)};
  Crossover crossover(solution_, random_);
  Record record;
  const auto grow = [&](const Cooling& cooling) {
    refill();
    record.take(solution_);
    current_ = record.rating;
    cool(seeds_, cooling, record);
    mender_.load(record.routes);
    current_ = record.rating;
    if (record.rating.beats(best_.rating)) best_ = record;
    Parent grown(solution_);
    crossover.remember(grown);
    return grown;
  };
  const auto goesOn = [this] { return used() < 1 && !isFinished(); };

  std::vector<Parent> population;
  while (static_cast<double>(population.size()) < size && goesOn()) {
    if (!population.empty()) mender_.keepOnlyPromises();
    population.push_back(grow(founding));
  }
  while (goesOn()) {
    const std::size_t place = random_.below(population.size());
    const Parent& first = population[place];
    const Parent& second =
        population[(place + 1 + random_.below(population.size() - 1)) % population.size()];
    mender_.load(instance_.vehicles.size() > 1 && random_.chance(kBorrowingRate)
                     ? crossover.borrowRoute(first, second)
                     : crossover.spliceInTime(first, second));
    seams_ = seamsOf(Parent(solution_), first, second);
    Parent child = grow(rearing);
    admit(std::move(child), population, kFirstElbowRoom * std::max(1 - used(), 0.0));
  }
  seams_.clear();
}

}  // namespace drsc::schedulers::lns
