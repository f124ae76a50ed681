#include <algorithm>
#include <numeric>

#include "stdlib/schedulers/project/robust/candidates.h"

namespace drsc::schedulers::robust {
namespace {

constexpr int kRounds = 300;
constexpr double kFirstStep = 0.03;
constexpr double kLastStep = 0.0002;

// Lagrangian relaxation of the capacity rows, by subgradient steps. At any prices, what the tasks
// would each choose for themselves bounds the optimum, and shows which intervals are near the best.
class Pricer {
 public:
  explicit Pricer(Candidates& candidates)
      : candidates_(candidates), tasks_(candidates.selection.instance.tasks) {
    Table<model::PoolId, std::uint32_t> firstRows;
    for (const model::PoolId pool : candidates.times.ids()) {
      firstRows.add(static_cast<std::uint32_t>(capacities_.size()));
      for (const Time time : candidates.times[pool])
        capacities_.push_back(static_cast<double>(candidates.selection.capacities[pool].at(time)));
    }
    for (const Candidates::Menu& menu : candidates.menus) {
      firstCovers_.push_back(covers_.size());
      for (std::size_t i = menu.first; i < menu.end; ++i) {
        for (const auto& [pool, amount] : tasks_[menu.task].uses) {
          const std::vector<Time>& times = candidates.times[pool];
          const auto rowAt = [&, first = firstRows[pool]](Time time) {
            return first + static_cast<std::uint32_t>(
                               std::lower_bound(times.begin(), times.end(), time) - times.begin());
          };
          covers_.push_back({rowAt(candidates.intervals[i].during.from),
                             rowAt(candidates.intervals[i].during.to),
                             static_cast<double>(amount)});
        }
      }
    }
    prices_.resize(capacities_.size());
    choices_.resize(candidates.menus.size());
  }

  void run(const Budget& budget) {
    std::vector<double> best = prices_;
    for (int round = 0;
         round < kRounds && candidates_.bound >= 0 && (round == 0 || budget.timeUsed() < 0.3);
         ++round) {
      if (const double bound = choose(false); bound < candidates_.bound) {
        candidates_.bound = bound;
        best = prices_;
      }
      if (!adjust(kFirstStep *
                  std::pow(kLastStep / kFirstStep, static_cast<double>(round) / kRounds)))
        break;
    }
    prices_ = std::move(best);
    choose(true);
  }

 private:
  // The rows that one interval takes of one pool.
  struct Cover {
    std::uint32_t first = 0;
    std::uint32_t end = 0;
    double amount = 0;
  };
  struct Choice {
    std::size_t interval = 0;  // within its menu
    double value = 0;
  };

  double valueOf(std::size_t menu, std::size_t interval) const {
    const std::size_t pools = tasks_[candidates_.menus[menu].task].uses.size();
    double value = candidates_.intervals[candidates_.menus[menu].first + interval].weight;
    for (const Cover& cover :
         std::span(covers_).subspan(firstCovers_[menu] + interval * pools, pools)) {
      value -= cover.amount * (sums_[cover.end] - sums_[cover.first]);
    }
    return value;
  }

  // Returns the bound at these prices, and leaves the choices' loads in loadSteps_.
  double choose(bool setsRegrets) {
    sums_.assign(1, 0);
    std::partial_sum(prices_.begin(), prices_.end(), std::back_inserter(sums_));
    loadSteps_.assign(sums_.size(), 0);
    // The prices as the sums have rounded them, or else a large demand would magnify the
    // difference.
    double bound = 0;
    for (std::size_t row = 0; row < prices_.size(); ++row)
      bound += capacities_[row] * (sums_[row + 1] - sums_[row]);
    std::size_t first = 0;
    for (const Selection::Group& group : candidates_.selection.groups) {
      const std::size_t size = group.tasks.size();
      spanValues_.assign(group.ranges.size(), 0);
      for (std::size_t i = 0; i < size * group.ranges.size(); ++i)
        spanValues_[i / size] += chooseFrom(first + i);
      const auto span = std::max_element(spanValues_.begin(), spanValues_.end());
      bound += *span;
      for (std::size_t i = 0; i < size; ++i)
        addLoad(first + (span - spanValues_.begin()) * size + i);
      for (std::size_t i = 0; setsRegrets && i < size * group.ranges.size(); ++i)
        setRegrets(first + i, *span - spanValues_[i / size]);
      first += size * group.ranges.size();
    }
    return bound;
  }

  double chooseFrom(std::size_t menu) {
    Choice best = {0, -HUGE_VAL};
    for (std::size_t i = 0; i < candidates_.menus[menu].end - candidates_.menus[menu].first; ++i) {
      if (const double value = valueOf(menu, i); value > best.value) best = {i, value};
    }
    return (choices_[menu] = best).value;
  }

  void addLoad(std::size_t menu) {
    const std::size_t pools = tasks_[candidates_.menus[menu].task].uses.size();
    for (const Cover& cover :
         std::span(covers_).subspan(firstCovers_[menu] + choices_[menu].interval * pools, pools)) {
      loadSteps_[cover.first] += cover.amount;
      loadSteps_[cover.end] -= cover.amount;
    }
  }

  void setRegrets(std::size_t menu, double ofSpan) {
    const auto& [task, first, end] = candidates_.menus[menu];
    for (std::size_t i = first; i < end; ++i)
      candidates_.intervals[i].regret = ofSpan + choices_[menu].value - valueOf(menu, i - first);
  }

  // False if no price has moved.
  bool adjust(double step) {
    bool hasMoved = false;
    double load = 0;
    for (std::size_t row = 0; row < prices_.size(); ++row) {
      load += loadSteps_[row];
      // Scaled, so that a pool's unit does not matter.
      const double scale = std::max(capacities_[row] / 3, 1.0);
      const double price = std::max(
          prices_[row] + step * std::clamp((load - capacities_[row]) / scale, -3.0, 3.0) / scale,
          0.0);
      hasMoved |= std::exchange(prices_[row], price) != price;
    }
    return hasMoved;
  }

  Candidates& candidates_;
  const std::vector<rcpsp::Instance::Task>& tasks_;
  std::vector<double> capacities_;  // by row
  std::vector<double> prices_;
  std::vector<double> sums_;  // of the prices before each row
  std::vector<double> loadSteps_;
  std::vector<Cover> covers_;
  std::vector<std::size_t> firstCovers_;  // by menu
  std::vector<Choice> choices_;
  std::vector<double> spanValues_;
};

}  // namespace

void Candidates::price(const Budget& budget) { Pricer(*this).run(budget); }

}  // namespace drsc::schedulers::robust
