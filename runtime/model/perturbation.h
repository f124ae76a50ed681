#pragma once

#include <cstdint>

// The measure of change between plans, which schedulers weigh and reports sum.
namespace drsc::model {

// Equation 6 of Gallagher, Zimmerman & Smith: what a new plan does to the tasks of the one before.
// A task counts once, under the first of the three that applies.
struct Perturbation {
  struct Weights {
    std::int64_t removed = 3;
    std::int64_t reallocated = 2;
  };

  std::int64_t removed = 0;
  std::int64_t reallocated = 0;
  std::int64_t resized = 0;

  std::int64_t total(Weights weights) const {
    return weights.removed * removed + weights.reallocated * reallocated + resized;
  }
};

}  // namespace drsc::model
