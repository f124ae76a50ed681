#include "stdlib/schedulers/fleet/lns/search.h"

#include "stdlib/schedulers/fleet/lns/annealer.h"
#include "stdlib/schedulers/fleet/lns/sweep.h"
#include "stdlib/schedulers/fleet/routing/preparation.h"

namespace drsc::schedulers::lns {
namespace {

// By goal, its value for the least time that it takes. The mean of that time stands in for travel.
std::vector<double> yieldsOf(const Instance& instance) {
  std::vector<double> yields;
  double sum = 0;
  for (const Goal& goal : instance.goals) {
    double time = 0;
    for (const Index job : goal.jobs)
      time += static_cast<double>(quickestMode(instance, job).duration);
    sum += yields.emplace_back(time);
  }
  const double travel = sum / static_cast<double>(yields.size() + 1) + 1;
  for (Index goal = 0; goal < yields.size(); ++goal) {
    const auto value = static_cast<double>(instance.goals[goal].value);
    yields[goal] = instance.isQuality ? value : value / (yields[goal] + travel);
  }
  return yields;
}

// By goal, whether it is planned, promised or changed by an event. The others found no room before.
std::vector<bool> stakesOf(const Instance& instance) {
  std::vector<bool> isAtStake(instance.goals.size());
  for (const Job& job : instance.jobs) {
    if (job.plannedOn != kNone || job.promise != kNone) isAtStake[job.goal] = true;
  }
  for (const fleet::TaskRef task : instance.view.changes().tasks) {
    if (const Index job = instance.jobOf(task); job != kNone)
      isAtStake[instance.jobs[job].goal] = true;
  }
  return isAtStake;
}

// The order of one call's work: mend, fill, anneal, polish, fill again, and prepare.
class Search {
 public:
  Search(Solution& solution, const Budget& budget, Random& random)
      : instance_(solution.instance),
        solution_(solution),
        budget_(budget),
        isAtStake_(stakesOf(instance_)),
        timer_(solution),
        mender_(solution, timer_),
        inserter_(solution, timer_, random),
        neighbourhood_(solution, random),
        annealer_(solution, timer_, inserter_, neighbourhood_, isAtStake_, budget, random) {}

  void run(std::uint64_t iterationsIfUnshaken) {
    yields_ = yieldsOf(instance_);
    constexpr std::uint64_t kPolishIterationsPerJob = 20;
    mender_.loadCurrentPlan();
    // To hand the plan over takes less than it took to get here.
    const double loadedAt = budget_.timeUsed();
    endsAt_ = 0.975 - std::min(0.5 * loadedAt, 0.3);
    const bool mendsLargePlan = neighbourhood_.isSelective() && instance_.scoresMissions() &&
                                !instance_.isFirstPlan() &&
                                instance_.view.changes().resources.empty();
    isMostlyUnplanned() ? construct() : fill(mendsLargePlan ? Fill::News : Fill::Quick);
    makeRoomForPromises();
    // The last fill takes about as long as the first.
    const double searchEnds = endsAt_ - std::min(budget_.timeUsed() - loadedAt, 0.1);
    const std::uint64_t iterations = isUnshaken() ? iterationsIfUnshaken : budget_.iterations;
    const std::uint64_t polishing =
        std::min(iterations / 4, kPolishIterationsPerJob * annealer_.seedCount());
    annealer_.anneal(iterations - polishing, searchEnds * 0.98);
    undoNeedlessInterruptions();
    undoNeedlessReorderings();
    annealer_.polish(polishing, searchEnds);
    mender_.moveStops();
    fill(Fill::Thorough);
    routing::prepareHeldUpMissions(solution_, inserter_, budget_, endsAt_);
  }

 private:
  // A quick fill asks only the vehicles that are near a goal. One of the news also leaves alone the
  // goals that found no room before.
  enum class Fill : std::uint8_t { News, Quick, Thorough };

  // Adds every goal that fits. One can open a shortcut for another, hence the repeats.
  void fill(Fill kind) {
    std::vector<Index> goals;
    for (Index goal = 0; goal < instance_.goals.size(); ++goal) {
      if (instance_.goals[goal].value > 0 && !solution_.isServed(goal) &&
          (kind != Fill::News || isAtStake_[goal]))
        goals.push_back(goal);
    }
    const auto rank = [this](Index goal) {
      return std::pair(instance_.goals[goal].isPromised, yields_[goal]);
    };
    std::stable_sort(goals.begin(), goals.end(),
                     [&](Index a, Index b) { return rank(a) > rank(b); });
    // The more there is to place, the more that packing it tightly matters.
    inserter_.style = {.finishWeight = 1 / static_cast<double>(goals.size() + 1),
                       .isThorough = true,
                       .sparesPlan = instance_.pricesChange()};
    const bool asksFew = kind != Fill::Thorough && neighbourhood_.isSelective();
    const auto place = [&](Index goal) {
      return budget_.timeUsed() < endsAt_ &&
             inserter_.placeForGain(
                 goal, asksFew ? neighbourhood_.vehiclesFor(goal, {}, Neighbourhood::kWide)
                               : neighbourhood_.allVehicles());
    };
    while (std::erase_if(goals, place) > 0 && !asksFew) {
    }
  }

  // After the first fill.
  bool isUnshaken() const {
    if (!instance_.scoresMissions() || instance_.isFirstPlan()) return false;
    for (Index goal = 0; goal < instance_.goals.size(); ++goal) {
      if (instance_.goals[goal].value > 0 && solution_.isServed(goal) != isAtStake_[goal])
        return false;
    }
    return true;
  }

  bool isMostlyUnplanned() const {
    constexpr std::size_t kFewGoals = 400;  // the annealing soon makes up for any start
    return instance_.scoresMissions() &&
           (instance_.isFirstPlan() || instance_.view.changes().tasks.size() > kFewGoals) &&
           solution_.unserved().size() > std::max(kFewGoals, instance_.goals.size() * 9 / 10);
  }

  // Builds a plan in both ways, and keeps the better. The sweep is the quicker.
  void construct() {
    Record best;
    best.take(solution_);
    const auto attempt = [&](auto build) {
      solution_.begin();
      build();
      if (solution_.rating().beats(best.rating)) best.take(solution_);
      solution_.rollBack();
    };
    const auto hasTime = [this] { return budget_.timeUsed() < endsAt_; };
    attempt([&] { sweep(solution_, inserter_, neighbourhood_, hasTime); });
    attempt([&] { fill(Fill::Quick); });
    mender_.load(best.routes);
    fill(Fill::Quick);
  }

  void conclude(bool keep) { keep ? solution_.commit() : solution_.rollBack(); }

  // A promise may need more room than one ruin makes.
  void makeRoomForPromises() {
    if (solution_.broken() == 0) return;
    const std::size_t broken = solution_.broken();
    solution_.begin();
    mender_.keepOnlyPromises();
    fill(Fill::Quick);
    conclude(solution_.broken() < broken);
  }

  // An interruption may have come along with a gain that was made elsewhere.
  void undoNeedlessInterruptions() {
    for (const Index vehicle : neighbourhood_.allVehicles()) {
      if (!solution_.isInterrupted(vehicle) || budget_.timeUsed() >= endsAt_) continue;
      const Rating before = solution_.rating(/*withTies=*/false);
      solution_.begin();
      const Index job = instance_.vehicles[vehicle].runningJob;
      if (solution_.isPlanned(job)) solution_.remove(job);
      solution_.resume(vehicle);
      mender_.retimeByEvicting();
      fill(Fill::Quick);
      conclude(solution_.rating(/*withTies=*/false).achievesAsMuchAs(before));
    }
  }

  // So may a new order.
  void undoNeedlessReorderings() {
    if (!instance_.pricesChange()) return;
    for (const Index vehicle : neighbourhood_.allVehicles()) {
      if (solution_.tiesOf(vehicle).reorderings == 0 || budget_.timeUsed() >= endsAt_) continue;
      const Rating before = solution_.rating();
      solution_.begin();
      mender_.restoreOrder(vehicle);
      fill(Fill::Quick);
      conclude(solution_.rating().beats(before));
    }
  }

  const Instance& instance_;
  Solution& solution_;
  const Budget& budget_;
  const std::vector<bool> isAtStake_;
  Timer timer_;
  Mender mender_;
  Inserter inserter_;
  Neighbourhood neighbourhood_;
  Annealer annealer_;
  std::vector<double> yields_;
  double endsAt_ = 1;  // a share of the time limit
};

}  // namespace

void search(Solution& solution, const Budget& budget, std::uint64_t iterationsIfUnshaken,
            Random& random) {
  Search(solution, budget, random).run(iterationsIfUnshaken);
}

}  // namespace drsc::schedulers::lns
