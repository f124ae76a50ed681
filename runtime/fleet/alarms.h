#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "runtime/fleet/state.h"
#include "runtime/model/scheduler.h"

// When each resource next acts by itself.
namespace drsc::fleet {

// In their order within an instant.
enum class Alarm : std::uint8_t { TaskEvent, Finish, Move };

// A resource has one alarm at a time, which stands until it is set again or cleared. The alarms
// meet in a tournament. Unlike a heap, that takes the same steps whatever the times, so the
// processor guesses no branch wrong.
class Alarms {
 public:
  Alarms(std::size_t resources, Window horizon)
      : origin_(horizon.from),
        never_(horizon.to + 1),
        firstLeaf_(std::bit_ceil(resources)),
        timeShift_(std::countr_zero(firstLeaf_) + kAlarmBits),
        nodes_(2 * firstLeaf_, keyOf(never_, {})) {
    // That takes millions of resources, with the longest horizon that can be written.
    if (timeOf(nodes_[kRoot]) != never_)
      throw Refusal("the horizon is too long for so many resources");
  }

  void set(ResourceRef resource, Time time, Alarm alarm) {
    Key* const nodes = nodes_.data();
    Key winner = keyOf(std::min(time, never_), alarm) + resource.index();
    for (std::size_t at = firstLeaf_ + resource.index(); at > kRoot; at /= 2) {
      nodes[at] = winner;
      winner = std::min(winner, nodes[at ^ 1U]);
    }
    nodes[kRoot] = winner;
  }
  void clear(ResourceRef resource) { set(resource, never_, {}); }

  // Past the horizon if none rings within it.
  Time nextTime() const { return timeOf(nodes_[kRoot]); }
  Time timeOf(ResourceRef resource) const { return timeOf(nodes_[firstLeaf_ + resource.index()]); }
  // The resource with the first alarm, if that is of this time and kind. The oldest wins a tie.
  ResourceRef due(Time time, Alarm alarm) const {
    const Key resource = nodes_[kRoot] - keyOf(time, alarm);
    return resource < firstLeaf_ ? ResourceRef(resource) : ResourceRef();
  }

 private:
  using Key = std::uint64_t;  // the time from `origin_`, then the kind, then the resource

  static constexpr int kAlarmBits = 2;
  static constexpr std::size_t kRoot = 1;

  Key keyOf(Time time, Alarm alarm) const {
    return (static_cast<Key>(time - origin_) << timeShift_) + static_cast<Key>(alarm) * firstLeaf_;
  }
  Time timeOf(Key key) const { return origin_ + static_cast<Time>(key >> timeShift_); }

  Time origin_;
  Time never_;
  std::size_t firstLeaf_;
  int timeShift_;
  std::vector<Key> nodes_;  // the children of n are 2n and 2n + 1
};

}  // namespace drsc::fleet
