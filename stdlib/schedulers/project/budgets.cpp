#include "stdlib/schedulers/project/budgets.h"

#include <algorithm>

namespace drsc::schedulers::rcpsp {
namespace {

constexpr std::uint64_t kIterationsForFirstPlan = 200'000;
constexpr std::uint64_t kIterationsForRepair = 20'000;
// To stop with no schedule may end the run, so the usual budget gives way up to this.
constexpr std::uint64_t kIterationsForAnySchedule = 2'000'000;
// More than any search lives to spend, and less than would overflow.
constexpr double kLargestCount = 1e18;

}  // namespace

Budget budgetFor(const Options& options, bool isFirstCall) {
  Budget budget = options.budget(isFirstCall ? kIterationsForFirstPlan : kIterationsForRepair);
  if (!options.iterations && !options.timeLimit) {
    budget.overdraft = double{kIterationsForAnySchedule} / static_cast<double>(budget.iterations);
  }
  return budget;
}

Budget portionOf(Budget& whole, double share) {
  std::optional<Budget::Clock::duration> time = whole.timeLeft();
  if (time) time = std::chrono::duration_cast<Budget::Clock::duration>(*time * share);
  const double part = std::max(1 - whole.used(), 0.0) * share;
  const auto iterations = static_cast<double>(whole.iterations);
  Budget portion(whole.iterations == Budget::kUnlimited
                     ? whole.iterations
                     : 1 + static_cast<std::uint64_t>(std::min(iterations * part, kLargestCount)),
                 time ? std::optional(*time + Budget::Clock::duration(1)) : std::nullopt);
  portion.overdraft = whole.overdraft == 1
                          ? 1 / share
                          : whole.overdraft * iterations / static_cast<double>(portion.iterations);
  return portion;
}

void charge(Budget& whole, Budget& portion) {
  if (whole.iterations == Budget::kUnlimited) return;
  const double steps = 1000 * portion.used() * static_cast<double>(portion.iterations);
  whole.spend(static_cast<std::size_t>(std::min(steps, kLargestCount)));
}

}  // namespace drsc::schedulers::rcpsp
