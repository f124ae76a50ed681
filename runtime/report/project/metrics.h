#pragma once

#include <array>
#include <string>
#include <vector>

#include "runtime/model/project_problem.h"

namespace llvm {
class raw_ostream;
}

// What `drsc metrics` says of a project, at first and after each event, without a run.
namespace drsc::report {

// Fluidity needs every pair of activities.
inline constexpr std::size_t kMostActivitiesMeasured = 5000;

// Section 4.3 of Policella & Rasconi. docs/projects.md defines each figure.
struct ProjectMetrics {
  static constexpr std::array kNames = {"order_strength", "fluidity", "linked_fluidity",
                                        "resource_strength"};
  using Figures = std::array<double, kNames.size()>;

  struct Point {
    Time time = 0;
    std::string event;  // empty for the initial problem
    Figures figures{};
  };

  std::vector<Point> points;
};

// Throws Refusal past kMostActivitiesMeasured.
ProjectMetrics measure(const model::ProjectProblem& problem);
void writeJson(const ProjectMetrics& metrics, llvm::raw_ostream& out);
void writeSummary(const ProjectMetrics& metrics, llvm::raw_ostream& out);

}  // namespace drsc::report
