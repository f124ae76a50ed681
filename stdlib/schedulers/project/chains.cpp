#include "stdlib/schedulers/project/chains.h"

#include <map>

#include "stdlib/schedulers/project/list_scheduler.h"

namespace drsc::schedulers::rcpsp {

std::vector<std::pair<std::size_t, std::size_t>> handovers(const Instance& instance,
                                                           const std::vector<Window>& spans) {
  constexpr std::size_t kNobody = -1;
  // Units by the end of their last task, and that task. The longest idle go first, for slack.
  Table<model::PoolId, std::map<std::pair<Time, std::size_t>, std::int64_t>> units(
      instance.capacities.size());
  Starts starts;
  Window range = kNowhere;
  for (const Window span : spans) {
    starts.push_back(span.from);
    if (span.from < span.to) range = hullOf(range, span);
  }
  for (const model::PoolId pool : units.ids())
    units[pool][{-kForever, kNobody}] = instance.capacities[pool].highest(range);

  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (const std::size_t task : sortedBy(starts)) {
    if (spans[task].from >= spans[task].to) continue;
    for (const auto& [pool, amount] : instance.tasks[task].uses) {
      auto& idle = units[pool];
      for (std::int64_t lacking = amount; lacking > 0 && !idle.empty();) {
        auto& [last, count] = *idle.begin();
        if (last.first > spans[task].from) break;
        if (last.second != kNobody) pairs.emplace_back(last.second, task);
        const std::int64_t taken = std::min(lacking, count);
        lacking -= taken;
        if ((count -= taken) == 0) idle.erase(idle.begin());
      }
      idle[{spans[task].to, task}] = amount;
    }
  }
  return pairs;
}

}  // namespace drsc::schedulers::rcpsp
