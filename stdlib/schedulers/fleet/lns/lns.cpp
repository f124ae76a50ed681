#include <algorithm>
#include <array>
#include <deque>
#include <vector>

#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/fleet/lns/search.h"
#include "stdlib/support/in_parallel.h"

namespace drsc::schedulers {
namespace {

constexpr OptionKind kPerturbation = {"perturbation", {}};
constexpr std::array<std::string_view, 2> kTiesChoices = {"room", "least-busy"};
constexpr OptionKind kTies = {"ties", kTiesChoices};

constexpr std::uint64_t kDefaultIterations = 2000;
// A plan that takes the news in its stride has been searched before, and will be again.
constexpr std::uint64_t kIterationsIfUnshaken = 400;
// Quality keeps rising long after a count of missions has settled, so new work buys more search.
constexpr std::uint64_t kIterationsPerNewTask = 80;
// An iteration then takes time in proportion to the tasks, so their product is bounded.
constexpr std::uint64_t kMostExtraWork = 4'000'000;

class Lns final : public fleet::Scheduler {
 public:
  explicit Lns(Options options) : options_(std::move(options)), random_(options_.seed) {}

  void replan(const fleet::View& view, fleet::Plan& plan) override {
    Budget budget(0, options_.timeLimit);
    if (!agenda_.update(view, plan, routing::Agenda::Order::ByName)) return;
    routing::Instance instance(view, plan, agenda_,
                               {options_.number(kPerturbation), options_.weights});
    instance.leavesRoom = options_.choice(kTies) == 0;
    budget.iterations = iterationsFor(instance);
    const std::uint64_t ifUnshaken = options_.iterations || options_.timeLimit
                                         ? budget.iterations
                                         : std::min(budget.iterations, kIterationsIfUnshaken);
    // Without a time limit, a result must not depend on the number of threads.
    const std::size_t searches = options_.timeLimit ? std::max<std::size_t>(options_.jobs, 1) : 1;
    std::deque<routing::Solution> solutions;
    std::vector<Random> randoms;
    randoms.reserve(searches);
    for (std::size_t i = 0; i < searches; ++i) {
      solutions.emplace_back(instance);
      randoms.emplace_back(random_.below(-1));
    }
    forEachInParallel(searches, searches, [&](std::size_t i) {
      lns::search(solutions[i], budget, ifUnshaken, randoms[i]);
    });
    const auto best = std::ranges::min_element(
        solutions, [](const auto& a, const auto& b) { return a.rating().beats(b.rating()); });
    best->writeTo(plan);
  }

 private:
  // A handful of tasks has too few plans to spend a whole budget on.
  std::uint64_t iterationsFor(const routing::Instance& instance) const {
    const auto jobs = static_cast<std::uint64_t>(
        std::ranges::count(instance.jobs, false, &routing::Job::isPinned));
    if (options_.iterations) return *options_.iterations;
    if (options_.timeLimit) return 1000 * jobs * jobs;
    const std::vector<fleet::TaskRef>& changed = instance.view.changes().tasks;
    const auto isJob = [&](fleet::TaskRef task) { return instance.jobOf(task) != routing::kNone; };
    const std::uint64_t extra =
        instance.isQuality
            ? kIterationsPerNewTask * std::count_if(changed.begin(), changed.end(), isJob)
            : 0;
    return std::min(kDefaultIterations + std::min(extra, kMostExtraWork / (jobs + 1)),
                    40 * jobs * jobs);
  }

  Options options_;
  Random random_;
  routing::Agenda agenda_;
};

}  // namespace

std::unique_ptr<fleet::Scheduler> makeLns(const Options& options) {
  return std::make_unique<Lns>(options);
}

void addLns(Entries<model::FleetProblem>& entries) {
  static constexpr std::array kOptions = {kPerturbation, kTies};
  entries.push_back({"lns", "searches by ruin and recreate", makeLns, kOptions});
}

}  // namespace drsc::schedulers
