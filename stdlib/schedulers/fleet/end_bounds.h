#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "runtime/fleet/plan.h"

namespace drsc::schedulers {

// For each resource in service, a time before which a task cannot end if it is appended to its
// route. They are worked out four at a time, so twenty cost about as much as one exact answer.
class EndBounds {
 public:
  // Call when a resource has changed or its route has been rebuilt, and with each visit that is
  // appended to it.
  void reset(const fleet::View& view, fleet::ResourceRef resource);
  void append(const fleet::View& view, fleet::ResourceRef resource, fleet::TaskRef task, Time end);

  // Those in service, in no order.
  std::span<const fleet::ResourceRef> resources() const { return resources_; }
  // Works out each one's bound, and gives the place in resources() of the first that is least.
  std::size_t workOut(const fleet::View& view, fleet::TaskRef task);

  // The next two are for the task that was last worked out.
  // In the order of resources(). Infinite for one that cannot do the task.
  double operator[](std::size_t i) const { return blocks_[i / kLanes].bound[i % kLanes]; }
  // How many might end it before `end`, or just then and come no later than `resource`.
  std::size_t countUpTo(Time end, fleet::ResourceRef resource) const;

  // Sharpens its later bounds, if the runtime has since taken it home.
  void noteHomecoming(const fleet::View& view, fleet::ResourceRef resource);

 private:
  static constexpr std::size_t kLanes = 4;
  using Lanes = std::array<double, kLanes>;
  static constexpr Lanes kInfinite = {HUGE_VAL, HUGE_VAL, HUGE_VAL, HUGE_VAL};

  struct alignas(sizeof(Lanes)) Block {
    Lanes x{}, y{}, z{};
    Lanes free = kInfinite;  // it stays so in a lane that is not in use
    Lanes staysUntil{};      // after this it may have left for home or a stop
    Lanes pace{};            // the least time for a unit of distance
    Lanes resource{};        // its index
    Lanes bound{};
    std::array<std::uint32_t, kLanes> type{};
  };

  static constexpr std::size_t kNoRow = -1;
  struct Row {
    std::size_t index = kNoRow;
  };

  double& cell(Lanes Block::*column, std::size_t row) {
    return (blocks_[row / kLanes].*column)[row % kLanes];
  }
  void locate(const fleet::View& view, fleet::ResourceRef resource, const fleet::Location& where,
              Time from);
  void drop(fleet::ResourceRef resource);

  Table<fleet::ResourceRef, Row> rows_;
  std::vector<fleet::ResourceRef> resources_;
  std::vector<Block> blocks_;
  std::vector<double> workByType_;  // infinite between calls
};

}  // namespace drsc::schedulers
