#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "runtime/temporal/stp.h"

// Finds the cycles of lags that no times can meet, so that the checker can name each.
namespace drsc::temporal {

// Gets the indices of the arcs around a cycle whose lags sum to more than zero. Returns the arcs
// to give up, at least one of them on the cycle, so that the search can go on.
using CycleHandler = std::function<std::vector<std::size_t>(std::span<const std::size_t> cycle)>;

// Reports cycles that no times can meet, until none is left.
void breakPositiveCycles(std::size_t nodeCount, std::span<const Arc> arcs,
                         const CycleHandler& onCycle);

}  // namespace drsc::temporal
