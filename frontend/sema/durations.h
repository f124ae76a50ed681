#pragma once

#include <optional>
#include <vector>

#include "runtime/model/fleet_problem.h"
#include "runtime/model/geography.h"

namespace drsc::sema {

// How long tasks take, over all the resources that a problem ever has.
class Durations {
 public:
  explicit Durations(const model::FleetProblem& problem);

  // From the shortest to the longest, before any change. Nothing if no resource is capable.
  std::optional<Window> of(const model::Task& task) const;

 private:
  struct Speeds {
    double slowest = 0;
    double fastest = 0;  // zero if there is no resource of the type
  };

  const model::FleetProblem& problem_;
  model::Geography geography_;
  Table<model::ResourceTypeId, Speeds> speeds_;
};

}  // namespace drsc::sema
