#pragma once

#include <string>
#include <vector>

#include "runtime/model/geography.h"
#include "runtime/report/fleet/plan_replay.h"

// Gathers what a fleet's page needs to show any moment of its run.
namespace drsc::report {

// What History does not keep: each state of the plan and of the windows, and the log in words.
class Chronicle final : public PlanReplay {
 public:
  // A visit, and the time for which it stood in the plan.
  struct Intention {
    model::TaskId task;
    model::ResourceId resource;
    Window visit;
    Window held;
  };
  struct Entry {
    Time time = 0;
    trace::Event event;
    std::string text;
  };

  explicit Chronicle(const model::FleetProblem& problem);
  void write(const trace::Record& record) override;

  std::vector<Intention> intentions;
  Table<model::TaskId, std::vector<std::pair<Time, Window>>> windows;  // from when, and what
  std::vector<Entry> log;

 private:
  void onPlanned(const trace::Visit& visit, model::ResourceId resource, Time now) override;
  void onUnplanned(model::TaskId task, bool byScheduler, Time now) override;
  void stretch(const trace::Record& record);
  std::string describe(const trace::Record& record) const;

  struct Progress {
    std::size_t intention = 0;  // the latest, plus one
    std::size_t nextEvent = 0;
    Fraction end = Fraction::one();
  };

  const model::FleetProblem& problem_;
  model::Geography geography_;
  Table<model::TaskId, Progress> tasks_;
};

}  // namespace drsc::report
