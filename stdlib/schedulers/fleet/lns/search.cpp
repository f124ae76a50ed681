#include "stdlib/schedulers/fleet/lns/search.h"

#include <cmath>
#include <tuple>

#include "stdlib/schedulers/fleet/lns/mender.h"
#include "stdlib/schedulers/fleet/lns/recreate.h"

namespace drsc::schedulers::lns {
namespace {

// Temperatures are in units of a served goal's mean value.
constexpr double kFirstTemperature = 1.3;
constexpr double kLastTemperature = 0.08;
// Gains in quality come in small steps, and want a cooler search.
constexpr double kQualityTemperature = 0.15;
// Time saved is room for more work. This is its worth, against the plan's mean value per time.
constexpr double kWorthOfTime = 0.2;
constexpr double kUnservedSeedRate = 0.3;
constexpr double kBlinkRate = 0.05;
constexpr double kInterruptRate = 0.25;
constexpr double kInterruptionPenalty = 0.5;
constexpr std::uint64_t kPolishIterationsPerJob = 20;

struct Rating {
  double score = 0;
  std::size_t interruptions = 0;
  double busyTime = 0;
  double flowTime = 0;

  // Among equal scores, early finishes leave the most room for what has not happened yet.
  bool beats(const Rating& other) const {
    return std::tuple(-score, interruptions, busyTime + flowTime) <
           std::tuple(-other.score, other.interruptions, other.busyTime + other.flowTime);
  }
};

class Search {
 public:
  Search(Solution& solution, const Budget& budget, Random& random)
      : instance_(solution.instance),
        solution_(solution),
        budget_(budget),
        random_(random),
        timer_(solution),
        mender_(solution, timer_),
        inserter_(solution, timer_, random),
        ruin_(solution, random),
        recreate_(solution, inserter_, random),
        vehicles_(recreate_.allVehicles()) {}

  void run() {
    mender_.loadCurrentPlan();
    fill(/*withWorthless=*/false);
    // The last fill takes about as long as the first.
    const double searchEnds = 0.99 - std::min(budget_.timeUsed(), 0.2);
    for (Index job = 0; job < instance_.jobs.size(); ++job) {
      if (instance_.goals[instance_.jobs[job].goal].value > 0) seeds_.push_back(job);
    }
    if (!seeds_.empty()) {
      const std::uint64_t polishing =
          std::min(budget_.iterations / 4, kPolishIterationsPerJob * seeds_.size());
      anneal(budget_.iterations - polishing, searchEnds * 0.97);
      undoNeedlessInterruptions();
      polish(polishing, searchEnds);
    }
    fill(/*withWorthless=*/false);
    fill(/*withWorthless=*/true);
  }

 private:
  // Adds every goal that fits. One can open a shortcut for another, hence the repeats.
  void fill(bool withWorthless) {
    std::vector<Index> goals;
    for (Index goal = 0; goal < instance_.goals.size(); ++goal) {
      const Goal& what = instance_.goals[goal];
      if (what.isWanted && (what.value > 0 || withWorthless) && !solution_.isServed(goal)) {
        goals.push_back(goal);
      }
    }
    std::stable_sort(goals.begin(), goals.end(), [this](Index a, Index b) {
      return instance_.goals[a].value > instance_.goals[b].value;
    });
    // The more there is to place, the more that packing it tightly matters.
    inserter_.style = {.finishWeight = 1 / static_cast<double>(goals.size() + 1),
                       .isThorough = true};
    while (std::erase_if(goals, [this](Index goal) {
             return budget_.timeUsed() < 1 && placeForGain(goal);
           }) > 0) {
    }
  }

  // Under `objective quality`, a task that fits can cost its neighbours more than it brings.
  bool placeForGain(Index goal) {
    if (!instance_.isQuality) return inserter_.place(goal, vehicles_);
    const double before = solution_.value();
    solution_.begin();
    const bool gains = inserter_.place(goal, vehicles_) && solution_.value() > before;
    conclude(gains);
    return gains;
  }

  // Of a goal in the plan, in the objective's units.
  double meanValue() const {
    double sum = 0;
    double count = 0;
    for (const Goal& goal : instance_.goals) {
      sum += static_cast<double>(goal.value);
      count += goal.value > 0 ? 1 : 0;
    }
    if (!instance_.isQuality) return sum / count;
    double quality = 0;
    for (const Index vehicle : vehicles_) {
      for (const Slot& slot : solution_.fixedTimes(vehicle)) {
        quality += static_cast<double>(instance_.jobs[slot.job].priority) *
                   static_cast<double>(slot.duration) * instance_.vehicles[vehicle].skill;
      }
    }
    return kQualityTemperature * quality /
           std::max(count - static_cast<double>(solution_.unserved().size()), 1.0);
  }

  Rating measure() const {
    Rating rating = {.score = solution_.value()};
    for (const Index vehicle : vehicles_) {
      rating.interruptions += solution_.isInterrupted(vehicle) ? 1 : 0;
      rating.busyTime += solution_.route(vehicle).busyTime;
      rating.flowTime += solution_.route(vehicle).flowTime;
    }
    return rating;
  }

  void conclude(bool keep) { keep ? solution_.commit() : solution_.rollBack(); }

  // One ruin and recreate, in a transaction that the caller concludes. False if it is infeasible.
  bool step(bool mayInterrupt) {
    const std::vector<Index>& unserved = solution_.unserved();
    Index favoured = kNone;
    Index seed = random_.pick(seeds_);
    if (!unserved.empty() && random_.chance(kUnservedSeedRate)) {
      favoured = random_.pick(unserved);
      seed = random_.pick(instance_.goals[favoured].jobs);
    }
    solution_.begin();
    wreck_.clear();
    inserter_.routesScanned = 0;
    ruin_.around(seed, mayInterrupt, wreck_);
    if (!timer_.afterRemoval(wreck_.vehicles)) return false;
    recreate_.run(wreck_, favoured);
    for (const Index vehicle : wreck_.vehicles) resumeIfFree(vehicle);
    return true;
  }

  // In iterations. Missions of many tasks make for long steps, which must not multiply the budget.
  std::uint64_t costOfLastStep() const {
    constexpr std::uint64_t kScansPerIteration = 256;
    return 1 + inserter_.routesScanned / kScansPerIteration;
  }

  void resumeIfFree(Index vehicle) {
    const Index job = instance_.vehicles[vehicle].runningJob;
    if (solution_.isInterrupted(vehicle) && !solution_.isPlanned(job) &&
        solution_.route(vehicle).canResumeRunningJob()) {
      inserter_.tryInsertion(job, {0, vehicle, Insertion::kResume});
    }
  }

  void anneal(std::uint64_t iterations, double endsAt) {
    Rating current = measure();
    Rating best = current;
    solution_.save(best_);
    const double scale = meanValue();
    // Quality already counts what spare time is worth.
    const double worthOfTime =
        instance_.isQuality
            ? 0
            : kWorthOfTime * static_cast<double>(solution_.score()) / (current.busyTime + 1);
    const auto gain = [&](const Rating& next) {
      return next.score - current.score - worthOfTime * (next.busyTime - current.busyTime) -
             kInterruptionPenalty * (static_cast<double>(next.interruptions) -
                                     static_cast<double>(current.interruptions));
    };

    const double beganAt = budget_.timeUsed();
    for (std::uint64_t i = 0; i < iterations; i += costOfLastStep()) {
      if (!instance_.isQuality && solution_.unserved().empty() && current.interruptions == 0) break;
      const double timeUsed = budget_.timeUsed();
      if (timeUsed >= endsAt) break;
      const double progress = std::max(static_cast<double>(i) / static_cast<double>(iterations),
                                       (timeUsed - beganAt) / (endsAt - beganAt));
      const double temperature =
          scale * kFirstTemperature * std::pow(kLastTemperature / kFirstTemperature, progress);
      inserter_.style = {.waitWeight = random_.unit(), .blinkRate = kBlinkRate};
      const bool isFeasible = step(random_.chance(kInterruptRate));
      const Rating next = isFeasible ? measure() : current;
      const bool isBest = next.beats(best);
      const bool accept =
          isFeasible && (isBest || gain(next) > -temperature * random_.exponential());
      conclude(accept);
      if (accept) current = next;
      if (isBest) {
        best = next;
        solution_.save(best_);
      }
    }
    mender_.load(best_);
  }

  // An interruption may have come along with a gain that was made elsewhere.
  void undoNeedlessInterruptions() {
    for (const Index vehicle : vehicles_) {
      if (!solution_.isInterrupted(vehicle)) continue;
      const double score = solution_.value();
      solution_.begin();
      const Index job = instance_.vehicles[vehicle].runningJob;
      if (solution_.isPlanned(job)) solution_.remove(job);
      solution_.resume(vehicle);
      mender_.retimeByEvicting();
      fill(/*withWorthless=*/false);
      conclude(solution_.value() >= score);
    }
  }

  void polish(std::uint64_t iterations, double endsAt) {
    Rating best = measure();
    for (std::uint64_t i = 0; i < iterations && budget_.timeUsed() < endsAt;
         i += costOfLastStep()) {
      inserter_.style = {.finishWeight = random_.unit(), .blinkRate = kBlinkRate};
      const Rating next = step(/*mayInterrupt=*/false) ? measure() : best;
      const bool isBetter = next.beats(best);
      conclude(isBetter);
      if (isBetter) best = next;
    }
  }

  const Instance& instance_;
  Solution& solution_;
  const Budget& budget_;
  Random& random_;
  Timer timer_;
  Mender mender_;
  Inserter inserter_;
  Ruin ruin_;
  Recreate recreate_;
  const std::vector<Index>& vehicles_;
  std::vector<Index> seeds_;
  std::vector<Sequence> best_;
  Wreck wreck_;
};

}  // namespace

void search(Solution& solution, const Budget& budget, Random& random) {
  Search(solution, budget, random).run();
}

}  // namespace drsc::schedulers::lns
