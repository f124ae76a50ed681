#include "stdlib/generators/taskgraph.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "stdlib/support/random.h"

namespace drsc::generators {

namespace {

using Layer = std::pair<std::size_t, std::size_t>;  // its first task, and the one after its last

// The paper does not say how edges are drawn. Here each task has one from the layer before and one
// to the layer after, and may have another from two layers back.
std::set<std::pair<std::size_t, std::size_t>> drawEdges(const std::vector<Layer>& layers,
                                                        Random& random) {
  constexpr double kChanceOfLongEdge = 0.25;
  const auto anyOf = [&](Layer layer) {
    return layer.first + random.below(layer.second - layer.first);
  };
  std::set<std::pair<std::size_t, std::size_t>> edges;
  for (std::size_t i = 1; i < layers.size(); ++i) {
    std::set<std::size_t> followed;
    for (std::size_t task = layers[i].first; task < layers[i].second; ++task) {
      edges.emplace(*followed.insert(anyOf(layers[i - 1])).first, task);
      if (i > 1 && random.chance(kChanceOfLongEdge)) edges.emplace(anyOf(layers[i - 2]), task);
    }
    for (std::size_t task = layers[i - 1].first; task < layers[i - 1].second; ++task) {
      if (!followed.contains(task)) edges.emplace(task, anyOf(layers[i]));
    }
  }
  return edges;
}

}  // namespace

model::ProjectProblem generateTaskGraph(const TaskGraphOptions& options, std::uint64_t seed) {
  Random random(seed);
  model::ProjectProblem problem = {.initialActivities = options.tasks};
  for (std::size_t i = 1; i <= options.pools; ++i)
    problem.pools.add({fmt::format("r{}", i), options.capacity});
  std::vector<Time> ends;  // with unlimited pools
  while (ends.size() < options.tasks) {
    ends.push_back(random.between(2, 5));
    problem.activities.add({fmt::format("t{}", ends.size()),
                            ends.back(),
                            {{model::PoolId(random.below(options.pools)), 1}}});
  }
  std::vector<Layer> layers;
  for (std::size_t first = 0; first < options.tasks; first = layers.back().second) {
    const auto width =
        static_cast<std::size_t>(random.between(options.width.from, options.width.to));
    layers.emplace_back(first, std::min(first + width, options.tasks));
  }
  for (const auto& [before, after] : drawEdges(layers, random)) {
    problem.links.push_back({model::ActivityId(before), true, model::ActivityId(after)});
    ends[after] =
        std::max(ends[after], ends[before] + problem.activities[model::ActivityId(after)].duration);
  }
  problem.horizon = {
      0, (Fraction::one() + options.slack).of(*std::max_element(ends.begin(), ends.end()))};
  return problem;
}

}  // namespace drsc::generators
