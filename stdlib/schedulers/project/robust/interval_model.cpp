#include <fmt/core.h>

#include <algorithm>

#include "stdlib/schedulers/project/robust/candidates.h"

namespace drsc::schedulers::robust {

Formulation Candidates::formulate(double mostRegret) const {
  struct Column {
    std::size_t task = 0;
    Window during;
    milp::Variable variable = 0;
  };
  milp::Model model;
  std::vector<Column> columns;
  auto menu = menus.begin();
  for (const Selection::Group& group : selection.groups) {
    const std::vector<milp::Variable> spans = addSpanChoice(model, group);
    for (std::size_t count = 0; count < group.ranges.size() * group.tasks.size(); ++count, ++menu) {
      const std::size_t span = count / group.tasks.size();
      const std::string suffix = span == 0 ? "" : fmt::format("_span{}", span);
      std::vector<milp::Term> terms;
      for (std::size_t i = menu->first; i < menu->end; ++i) {
        const auto& [during, weight, regret] = intervals[i];
        if (regret > mostRegret) continue;
        terms.push_back(
            {model.addBinary(fmt::format("t{}_{}_{}{}", menu->task, timeInName(during.from),
                                         timeInName(during.to), suffix),
                             weight)});
        columns.push_back({menu->task, during, terms.back().variable});
      }
      requireOne(model, std::move(terms), spans, span);
    }
  }

  // Equation 10.
  Table<model::PoolId, std::vector<std::vector<milp::Term>>> rows;
  for (const std::vector<Time>& ofPool : times)
    rows.add(std::vector<std::vector<milp::Term>>(ofPool.size()));
  for (const Column& column : columns) {
    for (const auto& [pool, amount] : selection.instance.tasks[column.task].uses) {
      const std::vector<Time>& ofPool = times[pool];
      auto time = std::lower_bound(ofPool.begin(), ofPool.end(), column.during.from);
      for (; time != ofPool.end() && *time < column.during.to; ++time) {
        rows[pool][time - ofPool.begin()].push_back({column.variable, static_cast<double>(amount)});
      }
    }
  }
  for (const model::PoolId pool : rows.ids()) {
    for (std::size_t i = 0; i < rows[pool].size(); ++i) {
      if (rows[pool][i].empty()) continue;
      model.require(std::move(rows[pool][i]), milp::Relation::AtMost,
                    static_cast<double>(selection.capacities[pool].at(times[pool][i])));
    }
  }

  return {std::move(model),
          [columns = std::move(columns)](const std::vector<double>& values, Intervals& chosen) {
            for (const Column& column : columns) {
              if (values[column.variable] > 0.5) chosen[column.task] = column.during;
            }
          }};
}

}  // namespace drsc::schedulers::robust
