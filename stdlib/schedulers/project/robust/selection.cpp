#include "stdlib/schedulers/project/robust/selection.h"

#include <fmt/core.h>

#include <algorithm>

namespace drsc::schedulers::robust {

double Selection::plainBound() const {
  double bound = 0;
  for (const Group& group : groups) {
    double best = 0;
    for (const std::vector<Window>& ranges : group.ranges) {
      double sum = 0;
      for (std::size_t i = 0; i < ranges.size(); ++i)
        sum += model::flexibilityOf(ranges[i], instance.tasks[group.tasks[i]].duration);
      best = std::max(best, sum);
    }
    bound += best;
  }
  return bound;
}

std::string timeInName(Time time) {
  return fmt::format("{}{}", time < 0 ? "m" : "", std::abs(time));
}

std::vector<milp::Variable> addSpanChoice(milp::Model& model, const Selection::Group& group) {
  if (group.ranges.size() == 1) return {};
  std::vector<milp::Variable> spans;
  std::vector<milp::Term> terms;
  terms.reserve(group.ranges.size());
  for (std::size_t span = 0; span < group.ranges.size(); ++span) {
    terms.push_back({spans.emplace_back(
        model.addBinary(fmt::format("span{}_of_t{}", span, group.tasks[0]), 0))});
  }
  model.require(std::move(terms), milp::Relation::Equal, 1);
  return spans;
}

void requireOne(milp::Model& model, std::vector<milp::Term> terms,
                std::span<const milp::Variable> spans, std::size_t span) {
  if (!spans.empty()) terms.push_back({spans[span], -1});
  model.require(std::move(terms), milp::Relation::Equal, spans.empty() ? 1 : 0);
}

}  // namespace drsc::schedulers::robust
