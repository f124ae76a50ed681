#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/model/time.h"

// Capacities and loads over time, for the simulator and the schedulers of projects.
namespace drsc::temporal {

// An amount that changes in steps over time, such as what is free of a pool. A span of time here
// leaves out its end.
class Profile {
 public:
  struct Step {
    Time from = 0;
    std::int64_t amount = 0;
  };
  struct Change {
    Window during;
    std::int64_t by = 0;
  };

  static constexpr Time kBeforeAll = -2 * kTooLong;

  explicit Profile(std::int64_t amount = 0) : steps_{{kBeforeAll, amount}} {}

  // The first is from kBeforeAll.
  std::span<const Step> steps() const { return steps_; }
  // Those that overlap `during`, or hold its start if it is empty. The first may begin before it.
  std::span<const Step> stepsWithin(Window during) const;
  std::int64_t at(Time time) const { return steps_[indexAt(time)].amount; }

  void add(Window during, std::int64_t by) {
    if (during.from >= during.to) return;
    const std::size_t first = split(indexAt(during.from), during.from);
    std::size_t last = first;
    while (last + 1 < steps_.size() && steps_[last + 1].from <= during.to) ++last;
    last = split(last, during.to);
    for (std::size_t i = first; i < last; ++i) steps_[i].amount += by;
  }
  // The same as adding each, in time n log n.
  void addAll(std::span<const Change> changes);

  // The first step with the least amount within `during`, cut to it.
  Step lowest(Window during) const;
  std::int64_t highest(Window during) const;

  // The first start from `from` on with at least `amount` throughout, or else kTooLong.
  Time earliestFit(Time from, Duration duration, std::int64_t amount) const {
    for (std::size_t i = indexAt(from); i < steps_.size() && steps_[i].from < from + duration;
         ++i) {
      if (steps_[i].amount >= amount) continue;
      if (i + 1 == steps_.size()) return kTooLong;
      from = steps_[i + 1].from;
    }
    return from;
  }

  // As if it had always been what it is at `time`, until then.
  Profile since(Time time) const;
  // With time running backwards.
  Profile mirrored() const;

 private:
  std::size_t indexAt(Time time) const {
    std::size_t first = 0;
    for (std::size_t size = steps_.size(); size > 1; size -= size / 2) {
      first += steps_[first + size / 2].from <= time ? size / 2 : 0;
    }
    return first;
  }

  // The index of a step that begins at `time`, which lies in step `index`.
  std::size_t split(std::size_t index, Time time) {
    if (steps_[index].from == time) return index;
    steps_.insert(steps_.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                  {time, steps_[index].amount});
    return index + 1;
  }

  std::vector<Step> steps_;
};

}  // namespace drsc::temporal
