// Holds a reason, the tasks that it blames and its sentence against exhaustive search.
#pragma once

#include <string>
#include <vector>

#include "tests/support/misses/witness.h"

namespace drsc::test {

// What the result says of a missed task.
struct Claim {
  model::TaskId task;
  std::string reason;
  std::vector<model::TaskId> by;
  std::string sentence;
};

// The first thing in it that is not true. Empty if all is.
std::string falsehoodIn(const Claim& claim, const Witness& seen);

}  // namespace drsc::test
