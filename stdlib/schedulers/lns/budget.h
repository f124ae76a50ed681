#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

namespace drsc::schedulers::lns {

// What one scheduler call may spend. Without a time limit the clock has no effect.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  Budget(std::uint64_t mostIterations, std::optional<Clock::duration> timeLimit)
      : iterations(mostIterations), timeLimit_(timeLimit) {}

  // The share of the time limit that has been used.
  double timeUsed() const {
    if (!timeLimit_) return 0;
    return std::chrono::duration<double>(Clock::now() - began_) / *timeLimit_;
  }

  std::uint64_t iterations;

 private:
  Clock::time_point began_ = Clock::now();
  std::optional<Clock::duration> timeLimit_;
};

}  // namespace drsc::schedulers::lns
