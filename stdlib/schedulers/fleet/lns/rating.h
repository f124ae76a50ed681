#pragma once

#include <cstddef>
#include <tuple>

namespace drsc::schedulers::lns {

struct Rating {
  double score = 0;
  std::size_t interruptions = 0;
  double busyTime = 0;
  double exposure = 0;  // of the planned priority to what has not happened yet

  bool beats(const Rating& other) const {
    return std::tuple(-score, interruptions, exposure, busyTime) <
           std::tuple(-other.score, other.interruptions, other.exposure, other.busyTime);
  }
};

}  // namespace drsc::schedulers::lns
