#pragma once

#include <cstdint>
#include <optional>
#include <queue>
#include <tuple>
#include <vector>

#include "runtime/model/time.h"

namespace drsc::temporal {

// Future events, ordered by time, then by the phase within an instant, then by rank.
template <class Phase, class Payload>
class EventQueue {
 public:
  void push(Time time, Phase phase, std::size_t rank, Payload payload) {
    heap_.push({time, phase, static_cast<std::uint32_t>(rank), payload});
  }

  std::optional<Time> nextTime() const {
    if (heap_.empty()) return std::nullopt;
    return heap_.top().time;
  }

  // Takes the first event, if it belongs to this time and phase.
  std::optional<Payload> popDue(Time time, Phase phase) {
    if (heap_.empty() || heap_.top().time != time || heap_.top().phase != phase) {
      return std::nullopt;
    }
    const Payload payload = heap_.top().payload;
    heap_.pop();
    return payload;
  }

 private:
  struct Entry {
    Time time;
    Phase phase;
    std::uint32_t rank;
    Payload payload;

    bool operator>(const Entry& other) const {
      return std::tie(time, phase, rank) > std::tie(other.time, other.phase, other.rank);
    }
  };

  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap_;
};

}  // namespace drsc::temporal
