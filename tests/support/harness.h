#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "runtime/fleet/scheduler.h"
#include "runtime/report/history.h"
#include "stdlib/schedulers/registry.h"

namespace drsc::test {

using Records = std::vector<trace::Record>;

// Two capabilities and one boat of speed 1 at (0, 0), on a plane: five lines.
inline const std::string kHarbour =
    "space plane\n"
    "capability search (boat)\n"
    "capability rescue (boat helicopter)\n"
    "base port (0, 0)\n"
    "resource boat b1 port 1\n";

struct Checked {
  std::optional<model::FleetProblem> problem;
  std::vector<std::string> errors;  // "LINE:code"
  std::vector<std::string> warnings;
  std::string text;   // as a terminal shows them
  std::string fixed;  // the source with the first suggested fix applied, if there is one
};

Checked check(const std::string& source);
// Throws if the source has errors.
model::FleetProblem compile(const std::string& source);
std::string print(const model::FleetProblem& problem);

Records run(const model::FleetProblem& problem, fleet::Scheduler& scheduler);
Records run(const model::FleetProblem& problem, std::string_view scheduler,
            const schedulers::Options& options = {});

// Writes the records as a trace with a fresh checksum.
std::string toTrace(const model::FleetProblem& problem, const Records& records);
// Empty if the trace verifies.
std::string auditFault(const model::FleetProblem& problem, const std::string& trace);

// Calls a function in place of a scheduler.
class Scripted final : public fleet::Scheduler {
 public:
  using Step = std::function<void(const fleet::View&, fleet::Plan&)>;
  explicit Scripted(Step step) : step_(std::move(step)) {}
  void replan(const fleet::View& view, fleet::Plan& plan) override { step_(view, plan); }

 private:
  Step step_;
};

// A finished run that has passed its audit.
class Outcome {
 public:
  explicit Outcome(const std::string& source, std::string_view scheduler = "greedy");
  Outcome(const std::string& source, const Scripted::Step& step);

  // "RESOURCE START-END" for a task that is done, "removed", or else the reason and who is to
  // blame.
  std::string task(std::string_view name) const;
  std::string mission(std::string_view name) const;
  int attempts(std::string_view name) const;
  std::int64_t objective() const { return history_.objective.whole; }
  // The trace's lines for one kind of event.
  std::vector<std::string> lines(trace::Event event) const;

 private:
  void gather(Records records);
  model::TaskId find(std::string_view name) const;

  model::FleetProblem problem_;
  report::History history_;
  Records records_;
};

}  // namespace drsc::test
