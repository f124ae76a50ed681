#include "runtime/temporal/lag_graph.h"

namespace drsc::temporal {

void breakPositiveCycles(std::size_t nodeCount, std::span<const Arc> arcs,
                         const CycleHandler& onCycle) {
  // Nothing leads back to this origin, so it is on no cycle.
  Stp stp(nodeCount + 1);
  for (const Arc& arc : arcs) stp.add({arc.from + 1, arc.to + 1, arc.lag});
  for (std::size_t node = nodeCount; node > 0; --node) stp.add({Stp::kOrigin, node, 0});
  for (auto cycle = stp.propagate(); !cycle.empty(); cycle = stp.propagate()) {
    for (const std::size_t arc : onCycle(cycle)) stp.remove(arc);
  }
}

}  // namespace drsc::temporal
