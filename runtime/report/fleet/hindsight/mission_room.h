// Searches for room for all the missed tasks of a mission together, when each has room alone.
#pragma once

#include <span>

#include "runtime/report/fleet/hindsight/opportunity.h"

namespace drsc::report {

struct MissionRoom {
  bool isFound = false;
  // If not: so many of the tasks, from the first, surely do not fit together. Zero if that is open.
  std::size_t tooMany = 0;
};

class MissionRooms {
 public:
  explicit MissionRooms(const Opportunities& opportunities) : opportunities_(opportunities) {}

  // For each task, the errands that would do it. Tasks with a location come first.
  MissionRoom find(std::vector<std::vector<Errand>> tasks);

 private:
  const Opportunities& opportunities_;
  std::int64_t reserve_ = 1'000'000;  // steps for hard missions, beyond each one's own share
};

}  // namespace drsc::report
