#pragma once

#include <span>
#include <vector>

#include "runtime/project/scheduler.h"

// Adds up what activities take of the pools over time, to tell what is left.
namespace drsc::project {

class PoolUse {
 public:
  using Pools = Table<PoolId, temporal::Profile>;

  explicit PoolUse(std::size_t pools) : changes_(pools) {}

  void add(std::span<const model::Demand> uses, Window during) {
    for (const auto& [pool, amount] : uses) changes_[pool].push_back({during, -amount});
  }
  // In a pause it uses nothing.
  void add(std::span<const model::Demand> uses, const Course& course) {
    Time from = course.start;
    for (const Window pause : course.pauses) {
      add(uses, Window{from, pause.from});
      from = pause.to;
    }
    add(uses, Window{from, course.end});
  }

  // What is left is negative where a pool is short. This one holds only from now on.
  temporal::Profile leftOf(const View& view, PoolId pool) const {
    temporal::Profile left = view.situation.capacity(pool).since(view.now);
    left.addAll(changes_[pool]);
    return left;
  }
  Pools leftOf(Pools capacities) const {
    for (const PoolId pool : capacities.ids()) capacities[pool].addAll(changes_[pool]);
    return capacities;
  }

 private:
  Table<PoolId, std::vector<temporal::Profile::Change>> changes_;
};

}  // namespace drsc::project
