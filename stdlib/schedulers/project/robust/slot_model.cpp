#include <fmt/core.h>

#include <cmath>
#include <map>

#include "stdlib/schedulers/project/robust/selection.h"

namespace drsc::schedulers::robust {
namespace {

using milp::Relation;

constexpr double kMostRows = 2'000'000;

// One task within one of its ranges. It has a variable for each slot, from `first` on.
struct Slots {
  std::size_t task = 0;
  Window range;
  milp::Variable first = 0;

  milp::Variable at(Time time) const {
    return first + static_cast<milp::Variable>(time - range.from);
  }
};

// Equation 5: no two rises from 0 to 1. Equation 6 is met by having no variable outside the range.
void requireContiguity(milp::Model& model, const Slots& slots) {
  for (Time first = slots.range.from; first < slots.range.to; ++first) {
    for (Time second = first + 2; second < slots.range.to; ++second) {
      std::vector<milp::Term> terms = {
          {slots.at(first)}, {slots.at(second)}, {slots.at(second - 1), -1}};
      if (first > slots.range.from) terms.push_back({slots.at(first - 1), -1});
      model.require(std::move(terms), Relation::AtMost, 1);
    }
  }
}

// Equation 8, which with equation 9 implies 7. Returns the variables for the lengths.
std::vector<milp::Term> addLengths(milp::Model& model, const Slots& slots, Duration duration,
                                   const std::string& stem) {
  std::vector<milp::Term> lengths;
  std::vector<milp::Term> balance;
  for (Time time = slots.range.from; time < slots.range.to; ++time)
    balance.push_back({slots.at(time)});
  for (Duration length = duration; length <= slots.range.to - slots.range.from; ++length) {
    lengths.push_back({model.addBinary(fmt::format("{}_length{}", stem, length),
                                       model::flexibilityOf({0, length}, duration))});
    if (length > 0) balance.push_back({lengths.back().variable, -static_cast<double>(length)});
  }
  model.require(std::move(balance), Relation::Equal, 0);
  return lengths;
}

}  // namespace

Formulation slotModel(const Selection& selection) {
  double rows = 0;
  selection.forEachRange([&](std::size_t, Window range) {
    rows += std::pow(static_cast<double>(range.to - range.from), 2) / 2;
  });
  if (rows > kMostRows) {
    throw Refusal(
        fmt::format("the slot model would have {:.0f} rows, and its limit is {:.0f}; 'robust' "
                    "solves the same problem",
                    rows, kMostRows));
  }

  milp::Model model;
  std::vector<std::pair<Slots, std::optional<milp::Variable>>> all;
  std::map<std::pair<model::PoolId, Time>, std::vector<milp::Term>> loads;
  for (const Selection::Group& group : selection.groups) {
    const std::vector<milp::Variable> spans = addSpanChoice(model, group);
    for (std::size_t span = 0; span < group.ranges.size(); ++span) {
      for (std::size_t i = 0; i < group.tasks.size(); ++i) {
        const Slots slots = {group.tasks[i], group.ranges[span][i],
                             static_cast<milp::Variable>(model.variableCount())};
        const rcpsp::Instance::Task& task = selection.instance.tasks[slots.task];
        const std::string stem = fmt::format("t{}_span{}", slots.task, span);
        for (Time time = slots.range.from; time < slots.range.to; ++time) {
          model.addBinary(fmt::format("{}_slot{}", stem, timeInName(time)), 0);
          for (const auto& [pool, amount] : task.uses)
            loads[{pool, time}].push_back({slots.at(time), static_cast<double>(amount)});
        }
        requireContiguity(model, slots);
        requireOne(model, addLengths(model, slots, task.duration, stem), spans, span);
        all.emplace_back(slots, spans.empty() ? std::nullopt : std::optional(spans[span]));
      }
    }
  }
  for (auto& [where, terms] : loads) {  // equation 4
    model.require(std::move(terms), Relation::AtMost,
                  static_cast<double>(selection.capacities[where.first].at(where.second)));
  }

  return {std::move(model),
          [all = std::move(all)](const std::vector<double>& values, Intervals& intervals) {
            for (const auto& [slots, span] : all) {
              if (span && values[*span] < 0.5) continue;
              Window& interval = intervals[slots.task] = {slots.range.from, slots.range.from};
              for (Time time = slots.range.from; time < slots.range.to; ++time) {
                if (values[slots.at(time)] > 0.5)
                  interval = {interval.from == interval.to ? time : interval.from, time + 1};
              }
            }
          }};
}

}  // namespace drsc::schedulers::robust
