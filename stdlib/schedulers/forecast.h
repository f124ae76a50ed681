#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "runtime/model/fleet_problem.h"

// What a scheduler is told of the missions that a day may bring. It is never the day's own future.
namespace drsc::schedulers {

class Forecast {
 public:
  struct Arrival {
    Time time = 0;
    model::MissionId mission;
    Time removal = kForever;
  };

  // One course that the missions could take. Outside its span it repeats.
  struct Sample {
    // Only its missions and tasks are kept. Their ids of types and places are the scenario's. A
    // task that was left out has no type, and no event creates it.
    std::shared_ptr<const model::FleetProblem> source;
    Window span;
    std::vector<Arrival> arrivals;  // in order of time
  };

  // Adds the missions of `source`, for a run of `scenario`. A period cuts them into samples, at
  // each of its multiples; one that repeats a period of the scenario is left out. False, and adds
  // nothing, if they are the scenario's own. Throws Refusal if they do not fit it.
  bool add(const model::FleetProblem& scenario, model::FleetProblem source, Duration period = 0);

  const std::vector<Sample>& samples() const { return samples_; }

 private:
  std::vector<Sample> samples_;
};

// The types of the tasks of `source` for which `scenario` has no capability. Nobody could do those
// tasks, so a forecast leaves them out, with their subtasks. A misspelt name shows here too.
std::set<std::string> typesLeftOut(const model::FleetProblem& scenario,
                                   const model::FleetProblem& source);

}  // namespace drsc::schedulers
