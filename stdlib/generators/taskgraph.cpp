#include "stdlib/generators/taskgraph.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stdlib/support/random.h"

namespace drsc::generators {

model::ProjectProblem generateTaskGraph(const TaskGraphOptions& options, std::uint64_t seed) {
  // The paper does not say how many edges a task has, or how far they reach.
  constexpr std::int64_t kMostPredecessors = 3;
  constexpr std::size_t kLayersInReach = 2;

  Random random(seed);
  model::ProjectProblem problem = {.initialActivities = options.tasks};
  for (std::size_t i = 1; i <= options.pools; ++i)
    problem.pools.add({fmt::format("r{}", i), options.capacity});

  std::vector<Time> ends;                 // with unlimited pools
  std::vector<std::size_t> layers = {0};  // the first task of each, and of the next
  while (ends.size() < options.tasks) {
    const std::size_t first = ends.size();
    const std::size_t previous = layers[layers.size() - std::min<std::size_t>(layers.size(), 2)];
    const std::size_t furthest =
        layers[layers.size() - std::min(layers.size(), kLayersInReach + 1)];
    layers.push_back(std::min(
        first + static_cast<std::size_t>(random.between(options.width.from, options.width.to)),
        options.tasks));
    while (ends.size() < layers.back()) {
      const Duration duration = random.between(2, 5);
      const model::ActivityId id =
          problem.activities.add({fmt::format("t{}", ends.size() + 1),
                                  duration,
                                  {{model::PoolId(random.below(options.pools)), 1}}});
      std::set<std::size_t> predecessors;
      for (std::int64_t left = first == 0 ? 0 : random.between(1, kMostPredecessors); left > 0;
           --left) {
        const std::size_t from = predecessors.empty() ? previous : furthest;
        predecessors.insert(from + random.below(first - from));
      }
      Time start = 0;
      for (const std::size_t before : predecessors) {
        problem.links.push_back({model::ActivityId(before), true, id});
        start = std::max(start, ends[before]);
      }
      ends.push_back(start + duration);
    }
  }
  problem.horizon = {
      0, (Fraction::one() + options.slack).of(*std::max_element(ends.begin(), ends.end()))};
  return problem;
}

}  // namespace drsc::generators
