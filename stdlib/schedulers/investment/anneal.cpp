#include "stdlib/schedulers/investment/anneal.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <cmath>

#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/investment/addr.h"
#include "stdlib/schedulers/investment/search_options.h"

namespace drsc::schedulers {
namespace drctsp {
namespace {

using List = std::vector<Index>;

// Temperatures, as shares of the best value, for a list of 15.
constexpr double kHot = 0.008;
constexpr double kCold = 0.001;
constexpr double kMovesPerActivity = 200;  // in one cooling
constexpr double kChanceOfFlip = 0.05;
constexpr double kShareForCalibration = 0.05;

// Carries out a list: in each period it buys in order, and saves up for the first thing that it
// cannot afford. It passes over what must wait for a predecessor, unless told to save for that too.
// Every plan is then matched or beaten by the list of its activities in order of time.
class Shopper {
 public:
  explicit Shopper(const Portfolio& portfolio)
      : starts(portfolio.nothing()),
        savesFor(portfolio.size()),
        portfolio_(portfolio),
        isNeeded_(portfolio.size()) {}

  Money carryOut(const List& list) {
    for (const Index index : bought) starts[index] = portfolio_.periods;
    bought.clear();
    waiting_.clear();
    Money cash = portfolio_.budget;
    Money income = 0;
    auto next = list.begin();
    for (Period period = 0;
         period < portfolio_.periods && (next != list.end() || !waiting_.empty()); ++period) {
      cash += income;
      bool isSaving = false;
      const auto buy = [&](Index index) {
        ++steps;
        if (isSaving) return false;
        const Portfolio::Activity& activity = portfolio_.activities[index];
        const bool isAvailable = portfolio_.isAvailable(index, period, starts);
        isSaving = isAvailable ? activity.cost > cash : savesFor[index] != 0;
        if (isSaving || !isAvailable) return false;
        cash -= activity.cost;
        income += activity.profit;
        starts[index] = period;
        bought.push_back(index);
        return true;
      };
      std::erase_if(waiting_, buy);
      for (; next != list.end() && !isSaving; ++next) {
        if (!buy(*next)) waiting_.push_back(*next);
      }
      if (isSaving) boughtWhileShort = bought.size();
    }
    return valueWithoutLosers();
  }

  Starts starts;
  List bought;
  std::size_t boughtWhileShort = 0;
  std::size_t steps = 0;
  std::vector<std::uint8_t> savesFor;  // by activity

 private:
  Money valueWithoutLosers() {
    Money value = portfolio_.budget;
    for (const Index index : llvm::reverse(bought)) {
      const Money gain = portfolio_.gain(index, starts[index]);
      if (std::exchange(isNeeded_[index], 0) == 0 && gain <= 0) continue;
      value += gain;
      for (const Index before : portfolio_.activities[index].predecessors) isNeeded_[before] = 1;
    }
    return value;
  }

  const Portfolio& portfolio_;

  List waiting_;
  std::vector<std::uint8_t> isNeeded_;
};

class Annealer {
 public:
  Annealer(const Portfolio& portfolio, Random& random, Budget& budget)
      : portfolio_(portfolio),
        random_(random),
        budget_(budget),
        shopper_(portfolio),
        best_(portfolio.nothing()),
        bestValue_(portfolio.budget),
        marks_(portfolio.size()) {}

  Starts run(double until, Money enough) {
    enough_ = std::min(enough, portfolio_.plainBound());
    for (int round = 0; bestValue_ < enough_ && (round == 0 || budget_.used() < until); ++round) {
      // Saving for what must wait is seldom needed, and hampers other moves.
      const bool maySave = round % 2 == 1;
      cool(round == 0
               ? Calibration(portfolio_, true, random_, budget_, until * kShareForCalibration).best
               : Addr{0.3, 0.5}.build(portfolio_, random_, budget_),
           maySave, until);
    }
    dropLosers(portfolio_, best_);
    dropLosingBranches(portfolio_, best_, budget_);
    return best_;
  }

 private:
  void cool(const Starts& first, bool maySave, double until) {
    list_.clear();
    std::fill(shopper_.savesFor.begin(), shopper_.savesFor.end(), 0);
    for (Index index = 0; index < portfolio_.size(); ++index) {
      if (first[index] < portfolio_.periods) list_.push_back(index);
    }
    std::stable_sort(list_.begin(), list_.end(),
                     [&](Index a, Index b) { return first[a] < first[b]; });
    Money value = evaluate(list_);
    const double began = budget_.used();
    const double moves = kMovesPerActivity * portfolio_.size();
    double temperature = 0;
    for (std::uint64_t move = 0; bestValue_ < enough_; ++move) {
      if (move % 8 == 0) {
        const double progress =
            std::max(static_cast<double>(move) / moves, (budget_.used() - began) / (until - began));
        if (!(progress < 1) || began >= until) return;
        const double scale =
            static_cast<double>(bestValue_ + 1) * 30 / static_cast<double>(list_.size() + 15);
        temperature = scale * kHot * std::pow(kCold / kHot, progress);
      }
      trial_ = list_;
      const bool flips = maySave && !list_.empty() && random_.chance(kChanceOfFlip);
      const Index flipped = flips ? list_[random_.below(list_.size())] : 0;
      shopper_.savesFor[flipped] ^= flips ? 1U : 0U;
      if (!flips || random_.chance(0.5)) change();
      const Money reached = evaluate(trial_);
      if (reached<value&& static_cast<double>(value - reached)> temperature *
          random_.exponential()) {
        shopper_.savesFor[flipped] ^= flips ? 1U : 0U;
        continue;
      }
      value = reached;
      list_ = shopper_.bought;
      critical_ = shopper_.boughtWhileShort;
    }
  }

  Money evaluate(const List& list) {
    const Money value = shopper_.carryOut(list);
    budget_.spend(20 + 2 * std::exchange(shopper_.steps, 0));
    if (value > bestValue_) {
      bestValue_ = value;
      best_ = shopper_.starts;
    }
    return value;
  }

  // The order matters only while cash is short.
  std::size_t drawPlace() {
    const std::size_t among =
        random_.chance(0.6) ? std::min(critical_ + 1, trial_.size()) : trial_.size();
    return random_.below(among + 1);
  }

  void change() {
    const double kind = random_.unit();
    const std::size_t place = drawPlace();
    if (kind < 0.15 && place < trial_.size()) {
      // What follows it can then never be bought, and leaves the list by itself.
      trial_.erase(trial_.begin() + static_cast<std::ptrdiff_t>(place));
      return;
    }
    if (kind < 0.45 && place < trial_.size()) {
      const std::size_t other = std::min(
          place + 1 + random_.below(random_.chance(0.5) ? 5 : trial_.size()), trial_.size() - 1);
      const auto first = trial_.begin() + static_cast<std::ptrdiff_t>(place);
      const auto last = trial_.begin() + static_cast<std::ptrdiff_t>(other);
      if (kind < 0.3) return std::iter_swap(first, last);
      std::rotate(first, first + 1, last + 1);
      return;
    }
    bringForward(drawCandidate(place), place);
  }

  // Mostly one that what is listed before `place` brings nearer.
  Index drawCandidate(std::size_t place) {
    if (place > 0 && random_.chance(0.5)) {
      const List& successors = portfolio_.activities[trial_[random_.below(place)]].successors;
      if (!successors.empty()) return random_.pick(successors);
    }
    if (place < trial_.size() && random_.chance(0.4))
      return trial_[place + random_.below(trial_.size() - place)];
    return static_cast<Index>(random_.below(1 + random_.below(portfolio_.size())));
  }

  // With those of its ancestors that are not listed before `place`.
  void bringForward(Index index, std::size_t place) {
    const std::uint64_t isEarlier = ++mark_;
    const std::uint64_t isMoved = ++mark_;
    for (std::size_t i = 0; i < place; ++i) marks_[trial_[i]] = isEarlier;
    moved_.clear();
    const auto move = [&](Index each) {
      if (marks_[each] >= isEarlier) return;
      marks_[each] = isMoved;
      moved_.push_back(each);
    };
    move(index);
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way
    for (std::size_t i = 0; i < moved_.size(); ++i) {
      for (const Index before : portfolio_.activities[moved_[i]].predecessors) move(before);
    }
    std::sort(moved_.begin(), moved_.end());
    std::erase_if(trial_, [&](Index each) { return marks_[each] == isMoved; });
    trial_.insert(trial_.begin() + static_cast<std::ptrdiff_t>(place), moved_.begin(),
                  moved_.end());
  }

  const Portfolio& portfolio_;
  Random& random_;
  Budget& budget_;
  Shopper shopper_;
  Starts best_;
  Money bestValue_;
  Money enough_ = 0;
  List list_;
  List trial_;
  List moved_;
  std::size_t critical_ = 0;
  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
};

}  // namespace

Starts anneal(const Portfolio& portfolio, Random& random, Budget& budget, double until,
              Money enough) {
  return Annealer(portfolio, random, budget).run(until, enough);
}

}  // namespace drctsp

namespace {

class Anneal final : public investment::Scheduler {
 public:
  explicit Anneal(Options options) : options_(std::move(options)) {}

  void replan(const investment::View& problem, investment::Plan& plan) override {
    constexpr std::uint64_t kUsualIterations = 150'000;
    Budget budget = options_.budget(kUsualIterations);
    const drctsp::Portfolio portfolio(problem);
    // A handful of activities has too few plans to spend a whole budget on.
    if (!options_.iterations)
      budget.iterations = std::min<std::uint64_t>(
          budget.iterations, std::uint64_t{300} * portfolio.size() * portfolio.size() + 1);
    Random random(options_.seed);
    const bool hasTarget = options_.values.contains(kTarget.name);
    portfolio.writeTo(plan, drctsp::anneal(portfolio, random, budget, 0.99,
                                           hasTarget ? std::llround(options_.number(kTarget))
                                                     : model::kMostMoney));
  }

 private:
  Options options_;
};

}  // namespace

std::unique_ptr<investment::Scheduler> makeAnneal(const Options& options) {
  return std::make_unique<Anneal>(options);
}

void addAnneal(Entries<model::InvestmentProblem>& entries) {
  entries.push_back({"anneal", "searches the order of purchases", makeAnneal, kSearchOptions});
}

}  // namespace drsc::schedulers
