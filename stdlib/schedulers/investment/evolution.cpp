#include <algorithm>

#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/investment/addr.h"
#include "stdlib/schedulers/investment/search_options.h"

namespace drsc::schedulers {
namespace {

using namespace drctsp;

// Table 1 of Silva & Ochi.
constexpr std::size_t kPopulation = 30;
constexpr std::uint64_t kGenerations = 50;

enum class Version : std::uint8_t { Addr, Ea1, Ea2 };

// Section 3.3.
class Evolution {
 public:
  Evolution(const Portfolio& portfolio, const Options& options, bool isHybrid)
      : portfolio_(portfolio),
        options_(options),
        isHybrid_(isHybrid),
        random_(options.seed),
        budget_(Budget::kUnlimited, options.timeLimit) {}

  Starts construct() { return Calibration(portfolio_, false, random_, budget_, 1).best; }

  Starts evolve() {
    Calibration calibration(portfolio_, isHybrid_, random_, budget_, 0.5);
    for (std::size_t i = 0; i < kPopulation && (i == 0 || budget_.used() < 1); ++i) {
      Starts starts = i == 0 ? std::move(calibration.best)
                             : calibration.addr.build(portfolio_, random_, budget_);
      if (isHybrid_) {
        dropLosers(portfolio_, starts);
        dropLosingBranches(portfolio_, starts, budget_);
      }
      members_.emplace_back(portfolio_.valueOf(starts), std::move(starts));
    }
    select();
    const std::uint64_t generations =
        options_.iterations.value_or(options_.timeLimit ? Budget::kUnlimited : kGenerations);
    for (std::uint64_t generation = 0; generation < generations && !isDone(); ++generation) breed();
    return members_.front().second;
  }

 private:
  bool isDone() const {
    const bool hasTarget = options_.values.contains(kTarget.name);
    return budget_.timeUsed() >= 1 ||
           (hasTarget && static_cast<double>(members_.front().first) >= options_.number(kTarget));
  }

  // The best 30 that differ.
  void select() {
    std::sort(members_.begin(), members_.end(), std::greater());
    members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
    members_.resize(std::min(members_.size(), kPopulation));
  }

  // One parent is from the best fifth, and the other from the middle three fifths.
  void breed() {
    const std::size_t size = members_.size();
    const std::size_t fifth = std::max<std::size_t>(size / 5, 1);
    for (std::size_t i = 0; i < kPopulation && budget_.timeUsed() < 1; ++i) {
      const std::size_t first = random_.below(fifth);
      const std::size_t second =
          size > 2 * fifth ? fifth + random_.below(size - 2 * fifth) : size - 1;
      Starts child = cross(members_[first].second, members_[second].second);
      if (isHybrid_) dropLosers(portfolio_, child);
      members_.emplace_back(portfolio_.valueOf(child), std::move(child));
    }
    select();
  }

  // Each activity starts in the earlier of its parents' periods if it can, or else in the later.
  Starts cross(const Starts& a, const Starts& b) {
    std::vector<std::vector<Index>> due(portfolio_.periods + 1);
    for (Index index = 0; index < portfolio_.size(); ++index)
      due[std::min(a[index], b[index])].push_back(index);
    Starts child = portfolio_.nothing();
    Money cash = portfolio_.budget;
    Money income = 0;
    for (Period period = 0; period < portfolio_.periods; ++period) {
      cash += income;
      random_.shuffle(due[period]);
      for (const Index index : due[period]) {
        const Portfolio::Activity& activity = portfolio_.activities[index];
        if (activity.cost <= cash && portfolio_.isAvailable(index, period, child)) {
          child[index] = period;
          cash -= activity.cost;
          income += activity.profit;
        } else if (const Period later = std::max(a[index], b[index]); later > period) {
          due[later].push_back(index);
        }
      }
    }
    return child;
  }

  const Portfolio& portfolio_;
  const Options& options_;
  bool isHybrid_;
  Random random_;
  Budget budget_;
  std::vector<std::pair<Money, Starts>> members_;
};

class PaperHeuristic final : public investment::Scheduler {
 public:
  PaperHeuristic(Options options, Version version)
      : options_(std::move(options)), version_(version) {}

  void replan(const investment::View& problem, investment::Plan& plan) override {
    const Portfolio portfolio(problem);
    Evolution evolution(portfolio, options_, version_ == Version::Ea2);
    portfolio.writeTo(plan, version_ == Version::Addr ? evolution.construct() : evolution.evolve());
  }

 private:
  Options options_;
  Version version_;
};

}  // namespace

std::unique_ptr<investment::Scheduler> makeAddr(const Options& options) {
  return std::make_unique<PaperHeuristic>(options, Version::Addr);
}
std::unique_ptr<investment::Scheduler> makeEa1(const Options& options) {
  return std::make_unique<PaperHeuristic>(options, Version::Ea1);
}
std::unique_ptr<investment::Scheduler> makeEa2(const Options& options) {
  return std::make_unique<PaperHeuristic>(options, Version::Ea2);
}

void addEvolution(Entries<model::InvestmentProblem>& entries) {
  entries.push_back({"addr", "keeps the best of 400 random constructions", makeAddr});
  entries.push_back({"ea1", "breeds such constructions", makeEa1, kSearchOptions});
  entries.push_back(
      {"ea2", "the same, with enhancements and local search", makeEa2, kSearchOptions});
}

}  // namespace drsc::schedulers
