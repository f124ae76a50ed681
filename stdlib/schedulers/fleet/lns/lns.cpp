#include "stdlib/schedulers/fleet/lns/search.h"
#include "stdlib/schedulers/registry.h"

namespace drsc::schedulers {
namespace {

constexpr std::uint64_t kDefaultIterations = 2000;
// Quality keeps rising long after a count of missions has settled, so new work buys more search.
constexpr std::uint64_t kIterationsPerNewTask = 80;
// An iteration then takes time in proportion to the tasks, so their product is bounded.
constexpr std::uint64_t kMostExtraWork = 4'000'000;

class Lns final : public fleet::Scheduler {
 public:
  explicit Lns(Options options) : options_(std::move(options)), random_(options_.seed) {}

  void replan(const fleet::View& view, fleet::Plan& plan) override {
    Budget budget(0, options_.timeLimit);
    const lns::Instance instance(view, plan,
                                 {options_.number(kPerturbationOption), options_.weights});
    budget.iterations = iterationsFor(instance);
    lns::Solution solution(instance);
    lns::search(solution, budget, random_);

    solution.writeTo(plan);
  }

 private:
  // A handful of tasks has too few plans to spend a whole budget on.
  std::uint64_t iterationsFor(const lns::Instance& instance) const {
    const std::uint64_t jobs = instance.jobs.size();
    if (options_.iterations) return *options_.iterations;
    if (options_.timeLimit) return 1000 * jobs * jobs;
    const std::uint64_t extra =
        instance.isQuality ? kIterationsPerNewTask * instance.view.changes().tasks.size() : 0;
    return std::min(kDefaultIterations + std::min(extra, kMostExtraWork / (jobs + 1)),
                    40 * jobs * jobs);
  }

  Options options_;
  Random random_;
};

}  // namespace

std::unique_ptr<fleet::Scheduler> makeLns(const Options& options) {
  return std::make_unique<Lns>(options);
}

}  // namespace drsc::schedulers
