#pragma once

#include <span>
#include <vector>

#include "stdlib/schedulers/fleet/lns/recreate.h"
#include "stdlib/support/budget.h"

namespace drsc::schedulers::lns {

// Improves a solution by ruin and recreate. Each method stops after its iterations, or at `endsAt`,
// which is a share of the time limit.
class Annealer {
 public:
  // `isAtStake` tells, by goal, those that no earlier search has given up.
  Annealer(Solution& solution, Timer& timer, Inserter& inserter, Neighbourhood& neighbourhood,
           const std::vector<bool>& isAtStake, const Budget& budget, Random& random);

  std::size_t seedCount() const { return seeds_.size(); }

  void anneal(std::uint64_t iterations, double endsAt);
  // Takes only improvements, and interrupts nothing.
  void polish(std::uint64_t iterations, double endsAt);

 private:
  // Temperatures are in units of a goal's mean value.
  struct Cooling {
    double firstTemperature;
    double lastTemperature;
    double iterationsPerGoal;
    // With fewer iterations than this for each goal, heat does more harm than there is time to
    // mend.
    double effortForFullHeat = 30;
  };
  struct Tuning {
    Cooling cooling;
    double unservedSeedRate;
    double stakeSeedRate = 0;  // among those seeds
    double worthOfTime;        // that is saved, against the plan's mean value per time
    Ruin::Shape shape;
    Recreate::Habits habits = {};  // NOLINT(readability-redundant-member-init)
  };

  static Tuning tuningFor(const Instance& instance, bool isFleetLarge);

  void setPrices();
  double used() const;
  bool isFinished() const;
  std::span<const Index> drawPeriod();
  double probeEffort();
  void breed(double effort);
  void coolAndRework();
  void cool(std::span<const Index> seeds, const Cooling& cooling, Record& best);
  double gainOf(const Rating& next) const;
  Index drawSeed(std::span<const Index> seeds, bool wantsUnserved);
  Index drawUnserved(std::span<const Index> seeds);
  Index drawAtStake();
  bool step(std::span<const Index> seeds, const Ruin::Shape& shape);
  void refill();
  void resumeIfFree(Index vehicle);

  const Instance& instance_;
  Solution& solution_;
  Timer& timer_;
  Inserter& inserter_;
  const std::vector<bool>& isAtStake_;
  const Budget& budget_;
  Random& random_;
  const Tuning tuning_;
  Mender mender_;
  Ruin ruin_;
  Recreate recreate_;
  Wreck wreck_;
  std::vector<Index> seeds_;  // the jobs that can score, by the middles of their windows
  std::vector<Index> seams_;  // while a child is reared: the jobs at which it was joined

  std::uint64_t spent_ = 0;
  std::uint64_t iterations_ = 0;
  double beganAt_ = 0;
  double endsAt_ = 0;
  double bestConceivable_ = 0;  // for lateness: the score if no job had to wait
  double goalsServed_ = 0;
  double meanValue_ = 0;
  double priceOfTime_ = 0;
  Rating current_;
  Record best_;
};

}  // namespace drsc::schedulers::lns
