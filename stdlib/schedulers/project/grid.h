#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "stdlib/schedulers/project/instance.h"

// What is free of each pool, in a form that is quick for short horizons and small pools.
namespace drsc::schedulers::rcpsp {

// Does the work of an Occupancy within a span of time. It has a byte for each pool at each time,
// so that one instruction tests many times.
class Grid {
 public:
  static bool suits(const Instance& instance, Window span);
  static std::size_t stepsFor(const Instance::Task& task) {
    return 4 + task.uses.size() * (1 + task.duration / kLook);
  }

  Grid(const Instance& instance, Window span);

  void reset(const Instance& /*instance*/) { free_ = capacities_; }
  void take(const Instance::Task& task, Time start) { change(task, start, -1); }
  void release(const Instance::Task& task, Time start) { change(task, start, 1); }
  // The first start from `from` on that the span, the pools and the task's gap allow, or kTooLong.
  Time earliestFit(const Instance::Task& task, Time from) const {
    const Time fit = firstRoom(task, std::max(from, span_.from));
    return task.skipGap(fit) == fit ? fit : firstRoom(task, task.gap.to);
  }

  static constexpr Time kLanes = 16;
  using Lanes [[gnu::vector_size(kLanes)]] = std::int8_t;

  // A bit for each lane that is negative, on any processor.
  static std::uint32_t plainSignsOf(Lanes lanes) {
    std::uint32_t bits = 0;
    for (unsigned i = 0; i < kLanes; ++i) bits |= (lanes[i] < 0 ? 1U : 0U) << i;
    return bits;
  }
  static std::uint32_t signsOf(Lanes lanes) {
#ifdef __SSE2__
    using Chars [[gnu::vector_size(kLanes)]] = char;
    return __builtin_ia32_pmovmskb128(std::bit_cast<Chars>(lanes));
#else
    return plainSignsOf(lanes);
#endif
  }

 private:
  static constexpr Time kLook = 2 * kLanes;  // the times that are tested at once

  static Lanes lanesAt(const std::int8_t* first) {
    Lanes lanes;
    std::memcpy(&lanes, first, sizeof lanes);
    return lanes;
  }

  // A bit for each of the kLook times from `time` on, set where some pool has too little.
  std::uint32_t blockedFrom(const Instance::Task& task, Time time) const {
    Lanes early = {};
    Lanes late = {};
    for (const auto& [pool, amount] : task.uses) {
      const std::int8_t* const row = &free_[pool.index() * width_ + (time - span_.from)];
      early |= lanesAt(row) - inLanes_[amount];
      late |= lanesAt(row + kLanes) - inLanes_[amount];
    }
    return signsOf(early) | signsOf(late) << kLanes;
  }

  Time firstRoom(const Instance::Task& task, Time from) const {
    const auto& shifts = shifts_[std::min(task.duration, kLook)];
    // All is clear from `from` up to `seen`.
    for (Time seen = from; from + task.duration <= span_.to;) {
      std::uint32_t blocked = blockedFrom(task, seen);
      if (seen > from) {
        const Time clear = seen + std::countr_zero(blocked);
        if (clear >= from + task.duration) return from;
        if (blocked != 0) from = clear + 1;
        seen = std::max(from, clear);
        continue;
      }
      for (const std::uint8_t shift : shifts) blocked |= blocked >> shift;
      from += std::countr_one(blocked);
      if (from + task.duration <= std::min(seen + kLook, span_.to)) return from;
      seen = from == seen ? from + kLook : from;
    }
    return kTooLong;
  }

  void change(const Instance::Task& task, Time start, int sign) {
    const std::size_t width = width_;
    std::int8_t* first = &free_[start - span_.from];
    for (Duration left = task.duration; left > 0; left -= kLanes, first += kLanes) {
      const Lanes during = firstLanes_[std::min(left, kLanes)];
      for (const auto& [pool, amount] : task.uses) {
        std::int8_t* const row = first + pool.index() * width;
        const Lanes used = inLanes_[amount] & during;
        const Lanes rest = sign < 0 ? lanesAt(row) - used : lanesAt(row) + used;
        std::memcpy(row, &rest, sizeof rest);
      }
    }
  }

  Window span_;
  std::size_t width_;
  std::vector<std::int8_t> capacities_;  // a row for each pool
  std::vector<std::int8_t> free_;
  Lanes inLanes_[INT8_MAX + 1] = {};   // by amount: that in every lane
  Lanes firstLanes_[kLanes + 1] = {};  // by count: all the bits of so many lanes
  // By duration: the shifts that spread a blocked time over the starts that would meet it.
  std::array<std::array<std::uint8_t, 5>, kLook + 1> shifts_ = {};
};

}  // namespace drsc::schedulers::rcpsp
