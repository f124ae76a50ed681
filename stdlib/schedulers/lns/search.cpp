#include "stdlib/schedulers/lns/search.h"

#include <cmath>
#include <tuple>

#include "stdlib/schedulers/lns/recreate.h"

namespace drsc::schedulers::lns {
namespace {

// Temperatures are in units of a served goal's mean value.
constexpr double kFirstTemperature = 1.3;
constexpr double kLastTemperature = 0.08;
// Time saved is room for more work. This is its worth, against the plan's mean value per time.
constexpr double kWorthOfTime = 0.2;
constexpr double kUnservedSeedRate = 0.3;
constexpr double kBlinkRate = 0.05;
constexpr double kInterruptRate = 0.25;
constexpr double kInterruptionPenalty = 0.5;
constexpr std::uint64_t kPolishIterationsPerJob = 20;

struct Quality {
  std::int64_t score = 0;
  std::size_t interruptions = 0;
  double busyTime = 0;
  double flowTime = 0;

  // Among equal scores, early finishes leave the most room for what has not happened yet.
  bool beats(const Quality& other) const {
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
        inserter_(solution, timer_, random),
        ruin_(solution, random),
        recreate_(solution, inserter_, random),
        vehicles_(recreate_.allVehicles()) {}

  void run() {
    loadCurrentPlan();
    dropWorthlessJobs();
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
  // Events may have broken the plan. It loses a goal at a time until it holds again.
  void loadCurrentPlan() {
    for (const Index vehicle : vehicles_) {
      solution_.assign(vehicle, {instance_.currentRoutes[vehicle],
                                 instance_.vehicles[vehicle].runningJob != kNone});
    }
    for (Index job = 0; job < instance_.jobs.size(); ++job) {
      if (solution_.isPlanned(job) && !solution_.isUnderWay(job) && !canStart(job)) evict(job);
    }
    retimeByEvicting();
  }

  bool canStart(Index job) const {
    const std::vector<Index>& needs = instance_.jobs[job].needs;
    return !instance_.jobs[job].isBlocked &&
           std::all_of(needs.begin(), needs.end(),
                       [this](Index earlier) { return solution_.isPlanned(earlier); });
  }

  // Removes all of the job's goal that is not under way.
  void evict(Index job) {
    for (const Index member : instance_.goals[instance_.jobs[job].goal].jobs) {
      if (solution_.isUnderWay(member)) continue;
      wreck_.clear();
      removeWithGoal(solution_, member, wreck_);
    }
  }

  void retimeByEvicting() {
    for (const Index vehicle : vehicles_) {
      // One route at a time first, which is cheap however many visits have to go.
      while (instance_.linkedJobCount == 0 && !timer_.afterRemoval({vehicle}))
        evict(timer_.culprit());
    }
    while (!timer_.afterRemoval(vehicles_)) evict(timer_.culprit());
  }

  // A job of a lost mission stays only if it is a shortcut that the plan depends on.
  void dropWorthlessJobs() {
    for (Index job = 0; job < instance_.jobs.size(); ++job) {
      const Index goal = instance_.jobs[job].goal;
      if (!solution_.isPlanned(job) || solution_.isUnderWay(job)) continue;
      if (instance_.goals[goal].value > 0 && solution_.isServed(goal)) continue;
      solution_.begin();
      wreck_.clear();
      removeWithGoal(solution_, job, wreck_);
      conclude(timer_.afterRemoval(wreck_.vehicles));
    }
  }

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
             return budget_.timeUsed() < 1 && inserter_.place(goal, vehicles_);
           }) > 0) {
    }
  }

  Quality measure() const {
    Quality quality = {.score = solution_.score()};
    for (const Index vehicle : vehicles_) {
      quality.interruptions += solution_.isInterrupted(vehicle) ? 1 : 0;
      quality.busyTime += solution_.route(vehicle).busyTime;
      quality.flowTime += solution_.route(vehicle).flowTime;
    }
    return quality;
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
    Quality current = measure();
    Quality best = current;
    solution_.save(best_);
    double meanValue = 0;
    double goalCount = 0;
    for (const Goal& goal : instance_.goals) {
      meanValue += static_cast<double>(goal.value);
      goalCount += goal.value > 0 ? 1 : 0;
    }
    meanValue /= goalCount;
    const double worthOfTime =
        kWorthOfTime * static_cast<double>(current.score) / (current.busyTime + 1);
    const auto gain = [&](const Quality& next) {
      return static_cast<double>(next.score - current.score) -
             worthOfTime * (next.busyTime - current.busyTime) -
             kInterruptionPenalty * (static_cast<double>(next.interruptions) -
                                     static_cast<double>(current.interruptions));
    };

    const double beganAt = budget_.timeUsed();
    for (std::uint64_t i = 0; i < iterations; i += costOfLastStep()) {
      if (solution_.unserved().empty() && current.interruptions == 0) break;
      const double timeUsed = budget_.timeUsed();
      if (timeUsed >= endsAt) break;
      const double progress = std::max(static_cast<double>(i) / static_cast<double>(iterations),
                                       (timeUsed - beganAt) / (endsAt - beganAt));
      const double temperature =
          meanValue * kFirstTemperature * std::pow(kLastTemperature / kFirstTemperature, progress);
      inserter_.style = {.waitWeight = random_.unit(), .blinkRate = kBlinkRate};
      const bool isFeasible = step(random_.chance(kInterruptRate));
      const Quality next = isFeasible ? measure() : current;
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
    for (const Index vehicle : vehicles_) solution_.assign(vehicle, best_[vehicle]);
    retimeByEvicting();
  }

  // An interruption may have come along with a gain that was made elsewhere.
  void undoNeedlessInterruptions() {
    for (const Index vehicle : vehicles_) {
      if (!solution_.isInterrupted(vehicle)) continue;
      const std::int64_t score = solution_.score();
      solution_.begin();
      const Index job = instance_.vehicles[vehicle].runningJob;
      if (solution_.isPlanned(job)) solution_.remove(job);
      solution_.resume(vehicle);
      retimeByEvicting();
      fill(/*withWorthless=*/false);
      conclude(solution_.score() >= score);
    }
  }

  void polish(std::uint64_t iterations, double endsAt) {
    Quality best = measure();
    for (std::uint64_t i = 0; i < iterations && budget_.timeUsed() < endsAt;
         i += costOfLastStep()) {
      inserter_.style = {.finishWeight = random_.unit(), .blinkRate = kBlinkRate};
      const Quality next = step(/*mayInterrupt=*/false) ? measure() : best;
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
