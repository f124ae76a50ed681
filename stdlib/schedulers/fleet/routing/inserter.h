#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Support/SaveAndRestore.h>

#include <limits>
#include <span>
#include <vector>

#include "stdlib/schedulers/fleet/routing/timer.h"
#include "stdlib/support/random.h"

// Putting goals into a solution, where they cost least.
namespace drsc::schedulers::routing {

struct Insertion {
  static constexpr double kImpossible = std::numeric_limits<double>::infinity();
  static constexpr Index kResume = kNone;

  double cost = kImpossible;
  Index vehicle = 0;
  Index position = 0;  // or kResume: the job goes on running

  bool isPossible() const { return cost != kImpossible; }
};

// Finds room for goals, and puts them there whole or not at all.
class Inserter {
 public:
  // What an insertion costs, beyond the travel and work that it adds.
  struct Style {
    double waitWeight = 0;
    double finishWeight = 0;  // on how late the job ends
    double blinkRate = 0;     // the chance of overlooking a gap, for variety
    bool isThorough = false;  // try many more ways before giving a goal up
    bool sparesPlan = false;  // delay the jobs of the plan in force only as a last resort
  };

  Inserter(Solution& solution, Timer& timer, Random& random)
      : instance_(solution.instance), solution_(solution), timer_(timer), random_(random) {}

  // The cheapest gap on one of these vehicles. Lags to other jobs may still rule it out.
  Insertion cheapest(Index job, std::span<const Index> vehicles);

  // The same, but under limits it may be too hopeful. Most appraisals lead to no insertion.
  Insertion appraise(Index job, std::span<const Index> vehicles) {
    const llvm::SaveAndRestore<bool> estimating(isEstimating_, true);
    return cheapest(job, vehicles);
  }

  // For lateness, a failure leaves in those of its jobs that fit.
  // `hint`, if possible, is what cheapest() or appraise() gave for a goal's only job.
  bool place(Index goal, std::span<const Index> vehicles, const Insertion& hint = {});
  // The same, unless the objective loses by it and it is no promise.
  bool placeForGain(Index goal, std::span<const Index> vehicles, const Insertion& hint = {});
  // All of these jobs, which are not planned, or none.
  bool placeAll(std::vector<Index> jobs, std::span<const Index> vehicles);
  bool tryInsertion(Index job, const Insertion& insertion);
  // The same, for a gap that only Route::estimate has allowed.
  bool tryEstimate(Index job, const Insertion& insertion) {
    const llvm::SaveAndRestore<bool> estimating(isEstimating_, true);
    return tryInsertion(job, insertion);
  }

  // For quality, the cost is the gain's negative.
  double price(Index job, Index vehicle, std::size_t position, const Fit& fit) const {
    if (instance_.isQuality) return -solution_.gainOf(job, vehicle, position);
    if (instance_.isLateness) return priceOfLateness(job, vehicle, position, fit);
    const std::size_t following = solution_.route(vehicle).stops.size() - position;
    const auto added = static_cast<double>(fit.added);
    const auto wait = static_cast<double>(fit.wait);
    const double lateness = static_cast<double>(fit.end - instance_.view.now()) +
                            static_cast<double>(following) * (added + wait);
    const double cost = added + style.waitWeight * wait + style.finishWeight * lateness;
    return style.sparesPlan ? cost + priceOfDelay(vehicle, position, fit) : cost;
  }

  Style style;
  std::uint64_t routesScanned = 0;  // a measure of effort that needs no clock

 private:
  // On a very long route, this many fits are choice enough.
  static constexpr std::size_t kMostFitsPerRoute = 64;
  static constexpr std::int64_t kFirstCredit = 100'000;

  double priceOfDelay(Index vehicle, std::size_t position, const Fit& fit) const;
  double priceOfLateness(Index job, Index vehicle, std::size_t position, const Fit& fit) const;
  double priceOfResuming(Index job) const;
  // `rough` is what the gap allows but for limits. Impossible if the price is `bound` or more.
  double priceWithinLimits(Index job, Index vehicle, const Mode& mode, std::size_t position,
                           const Fit& rough, double bound) const;
  bool blinks() { return style.blinkRate > 0 && random_.chance(style.blinkRate); }
  Mode modeOf(Index job, Index vehicle) const;
  // `consider` need not be shown what costs `bound` or more.
  template <class Consider>
  void scan(Index job, std::span<const Index> vehicles, const double& bound, Consider consider);
  void scanOutwards(Index job, Index vehicle, const Mode& mode, const double& bound,
                    llvm::function_ref<void(const Insertion&)> consider);
  void addLongShots(Index job, std::span<const Index> vehicles, std::vector<Insertion>& insertions);
  void placeWhatFits(const std::vector<Index>& jobs, std::span<const Index> vehicles);
  std::vector<Insertion> allInsertions(Index job, std::span<const Index> vehicles);
  bool placeJob(Index job, std::span<const Index> vehicles);
  bool placeWithBacktracking(std::span<const Index> jobs, std::span<const Index> vehicles);
  bool apply(Index job, const Insertion& insertion);
  bool applyOrTakeOut(Index job, const Insertion& insertion);

  const Instance& instance_;
  Solution& solution_;
  Timer& timer_;
  Random& random_;
  std::vector<Via> vias_;
  std::size_t triesLeft_ = 0;
  bool isEstimating_ = false;  // gaps under limits are, or were, judged by their bounds alone
  std::int64_t credit_ = kFirstCredit;  // for long shots; each route that is scanned earns 1
};

}  // namespace drsc::schedulers::routing
