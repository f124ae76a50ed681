#pragma once

#include <functional>

#include "stdlib/schedulers/project/instance.h"
#include "stdlib/solvers/milp/model.h"

// The choice of intervals as a problem of its own, which the slot and interval models both solve.
namespace drsc::schedulers::robust {

// By task.
using Intervals = std::vector<Window>;

// Section 3.1 of Hanák & Kandasamy: an interval for each task inside its range, so that the
// intervals fit the pools and have the most flexibility.
struct Selection {
  // Tasks that must use the same one of their ranges: a job, with a range for each span, or a task
  // on its own.
  struct Group {
    std::vector<std::size_t> tasks;
    std::vector<std::vector<Window>> ranges;  // by span, then in the order of `tasks`
  };

  // Calls `visit(task, range)` for each range of each task.
  template <class Visit>
  void forEachRange(Visit visit) const {
    for (const Group& group : groups) {
      for (const std::vector<Window>& ranges : group.ranges) {
        for (std::size_t i = 0; i < ranges.size(); ++i) visit(group.tasks[i], ranges[i]);
      }
    }
  }
  // If the pools were unlimited.
  double plainBound() const;

  const rcpsp::Instance& instance;
  std::vector<Group> groups;
  Table<model::PoolId, temporal::Profile> capacities;
};

struct Formulation {
  milp::Model model;
  // Sets the intervals of the selection's tasks from a solution.
  std::function<void(const std::vector<double>& values, Intervals& intervals)> read;
};

// Figure 3, with jobs as in figure 5. Throws Refusal if it would be too large.
Formulation slotModel(const Selection& selection);

// For the models: a time as part of a name.
std::string timeInName(Time time);
// For the models: equation 13. Returns a variable for each span, or none if there is only one.
std::vector<milp::Variable> addSpanChoice(milp::Model& model, const Selection::Group& group);
// For the models: equations 9, 11 and 12. One of the terms is 1 if this span is chosen.
void requireOne(milp::Model& model, std::vector<milp::Term> terms,
                std::span<const milp::Variable> spans, std::size_t span);

}  // namespace drsc::schedulers::robust
