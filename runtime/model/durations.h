#pragma once

#include <optional>
#include <vector>

#include "runtime/model/fleet_problem.h"
#include "runtime/model/geography.h"

// Durations as the model gives them, for the checker and the reports, which have no scheduler's
// view.
namespace drsc::model {

// Before any change of duration. For an anytime task, the least.
Duration durationOn(const FleetProblem& problem, const Geography& geography, const Task& task,
                    const Resource& resource);

// How long tasks take, over all the resources that a problem ever has.
class Durations {
 public:
  explicit Durations(const FleetProblem& problem);

  // From the shortest to the longest, before any change. Nothing if no resource is capable.
  std::optional<Window> of(const Task& task) const;

 private:
  struct Speeds {
    double slowest = 0;
    double fastest = 0;  // zero if there is no resource of the type
    Fraction bestSkill;
  };

  const FleetProblem& problem_;
  Geography geography_;
  Table<ResourceTypeId, Speeds> speeds_;
};

}  // namespace drsc::model
