#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/model/fleet_problem.h"

namespace llvm {
class raw_ostream;
}

// What `drsc metrics` says of a fleet, without a run.
namespace drsc::report {

// How hard a set of tasks is before any scheduler runs. docs/command-line.md defines each figure.
struct Difficulty {
  std::string name;
  std::size_t tasks = 0;
  double work = 0;
  double dynamicWork = 0;
  double capacity = 0;
  double tightnessSum = 0;
  std::size_t boundedWindows = 0;

  std::optional<double> load() const;
  std::optional<double> tightness() const;
  std::optional<double> dynamicShare() const;
};

struct FleetMetrics {
  std::vector<Difficulty> types;
  Difficulty all;
};

FleetMetrics measure(const model::FleetProblem& problem);
void writeJson(const FleetMetrics& metrics, llvm::raw_ostream& out);
void writeSummary(const FleetMetrics& metrics, llvm::raw_ostream& out);

}  // namespace drsc::report
