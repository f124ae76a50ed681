#include "stdlib/schedulers/lns/search.h"
#include "stdlib/schedulers/registry.h"

namespace drsc::schedulers {
namespace {

constexpr std::uint64_t kDefaultIterations = 2000;

class Lns final : public fleet::Scheduler {
 public:
  explicit Lns(const Options& options) : options_(options), random_(options.seed) {}

  void replan(const fleet::View& view, fleet::Plan& plan) override {
    lns::Budget budget(0, options_.timeLimit);
    const lns::Instance instance(view, plan);
    budget.iterations = iterationsFor(instance.jobs.size());
    lns::Solution solution(instance);
    lns::search(solution, budget, random_);

    plan.clear();
    for (lns::Index vehicle = 0; vehicle < instance.vehicles.size(); ++vehicle) {
      for (const lns::Stop& stop : solution.route(vehicle).stops) {
        plan.append(instance.vehicles[vehicle].resource,
                    {instance.jobs[stop.job].task, stop.start});
      }
    }
  }

 private:
  // A handful of tasks has too few plans to spend a whole budget on.
  std::uint64_t iterationsFor(std::uint64_t jobs) const {
    if (options_.iterations) return *options_.iterations;
    if (options_.timeLimit) return 1000 * jobs * jobs;
    return std::min(kDefaultIterations, 40 * jobs * jobs);
  }

  Options options_;
  Random random_;
};

}  // namespace

std::unique_ptr<fleet::Scheduler> makeLns(const Options& options) {
  return std::make_unique<Lns>(options);
}

}  // namespace drsc::schedulers
