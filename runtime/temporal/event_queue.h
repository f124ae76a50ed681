#pragma once

#include <cstdint>
#include <limits>
#include <queue>
#include <vector>

#include "runtime/model/time.h"

namespace drsc::temporal {

// Future events, ordered by time, then by the phase within an instant, then by rank.
template <class Phase, class Payload>
class EventQueue {
 public:
  void push(Time time, Phase phase, std::size_t rank, Payload payload) {
    auto slot = static_cast<std::uint32_t>(payloads_.size());
    if (freeSlots_.empty()) {
      payloads_.push_back(payload);
    } else {
      slot = freeSlots_.back();
      freeSlots_.pop_back();
      payloads_[slot] = payload;
    }
    const Key key = momentOf(time, phase) << kMomentShift | Key(rank) << kRankShift | slot;
    (time == lastTime_ ? present_ : future_).push(key);
    first_ = std::min(first_, key);
  }

  bool empty() const { return first_ == kNever; }
  Time nextTime() const { return static_cast<Time>((first_ >> kMomentShift) >> kPhaseBits); }

  // Takes the first event, if it belongs to this time and phase. It is valid until the next call.
  const Payload* popDue(Time time, Phase phase) {
    return first_ >> kMomentShift == momentOf(time, phase) ? takeFirst() : nullptr;
  }

 private:
  // Time, phase, rank and the payload's slot, which compare as one number.
  using Key = __int128_t;
  using Heap = std::priority_queue<Key, std::vector<Key>, std::greater<>>;

  static constexpr int kPhaseBits = 3;
  static constexpr int kRankShift = 32;
  static constexpr int kMomentShift = 64;
  static constexpr Key kNever = Key(std::numeric_limits<std::int64_t>::max()) << kMomentShift;

  static Key momentOf(Time time, Phase phase) {
    return time * (1 << kPhaseBits) + static_cast<Time>(phase);
  }
  static Key topOf(const Heap& heap) { return heap.empty() ? kNever : heap.top(); }

  // Out of line, so that the test for it, which mostly fails, is inlined.
  [[gnu::noinline]] const Payload* takeFirst() {
    const auto slot = static_cast<std::uint32_t>(first_);
    lastTime_ = nextTime();
    (topOf(present_) == first_ ? present_ : future_).pop();
    first_ = std::min(topOf(present_), topOf(future_));
    freeSlots_.push_back(slot);
    taken_ = payloads_[slot];
    return &taken_;
  }

  // Many events are for the instant that is being played. Kept apart, they pass no others.
  Heap present_;
  Heap future_;
  Key first_ = kNever;
  Time lastTime_ = kNoTime;
  Payload taken_;
  std::vector<Payload> payloads_;
  std::vector<std::uint32_t> freeSlots_;
};

}  // namespace drsc::temporal
