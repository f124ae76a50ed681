// Searches for a way in which one resource could have done an errand: between the things that it
// did, by giving some of them up, or by way of other tasks.
#pragma once

#include <llvm/ADT/STLExtras.h>

#include <optional>
#include <span>
#include <vector>

#include "runtime/report/fleet/hindsight/what_if.h"

namespace drsc::report {

// The resource turns to the errand at `from`, and does it in `slot`.
struct Way {
  Spot from;
  Slot slot;
  std::vector<model::TaskId> via;  // the other tasks that it does to get there, or home
};

// Calls `found` with each way that costs the resource none of its commitments, until it says false.
void forEachRoom(const WhatIf& resource, const Job& job,
                 llvm::function_ref<bool(const Way&)> found);

// Going straight there from anywhere on its real course, and then straight home.
std::optional<Way> findStraightWay(const WhatIf& resource, const Job& job, Hazards hazards);

// The same, but that it may do some of `stones` on its way there and home.
std::optional<Way> findDetour(const WhatIf& resource, const Job& job, Hazards hazards,
                              std::span<const Errand> stones);

// Up to `most` tasks whose time the resource would have lost, had it left as late as it could.
std::vector<model::TaskId> rivalsOf(const WhatIf& resource, const Job& job, Way& way,
                                    std::size_t most);

}  // namespace drsc::report
