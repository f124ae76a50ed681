#pragma once

#include "runtime/model/perturbation.h"
#include "runtime/report/fleet/plan_replay.h"

// Measures how much a fleet's plan changed during a run.
namespace drsc::report {

// The perturbation of each scheduler call. What events take out of the plan does not count.
class Stability final : public PlanReplay {
 public:
  struct Call {
    Time time = 0;
    model::Perturbation perturbation;
  };

  explicit Stability(const model::FleetProblem& problem)
      : PlanReplay(problem), visits_(problem.tasks.size()) {}

  void write(const trace::Record& record) override;
  model::Perturbation sum() const;

  std::vector<Call> calls;

 private:
  struct LastVisit {
    model::ResourceId resource;
    Duration chosenDuration = 0;  // zero unless the task is an anytime one
    std::size_t cutInCall = 0;    // counted from 1
  };

  void onPlanned(const trace::Visit& visit, model::ResourceId resource, Time now) override;
  void onUnplanned(model::TaskId task, bool byScheduler, Time now) override;

  Table<model::TaskId, LastVisit> visits_;
};

}  // namespace drsc::report
