#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "runtime/fleet/scheduler.h"
#include "runtime/investment/scheduler.h"
#include "runtime/model/fleet_problem.h"
#include "runtime/project/scheduler.h"
#include "stdlib/schedulers/options.h"

namespace drsc::schedulers {

fleet::Scheduler* schedulerTypeFor(const model::FleetProblem&);
project::Scheduler* schedulerTypeFor(const model::ProjectProblem&);
investment::Scheduler* schedulerTypeFor(const model::InvestmentProblem&);

template <class Problem>
using SchedulerOf = std::remove_pointer_t<decltype(schedulerTypeFor(std::declval<Problem>()))>;

template <class Problem>
using Factory = std::unique_ptr<SchedulerOf<Problem>>(const Options& options);

template <class Problem>
struct Named {
  std::string name;
  std::unique_ptr<SchedulerOf<Problem>> scheduler;
};

template <class Problem>
struct Entry {
  std::string_view name;
  std::string_view summary;
  Factory<Problem>* make;
  std::span<const OptionKind> options;
  std::string_view limits;  // which problems of its kind it takes, if not all
  // Empty if it takes the problem. This sees the future, and the scheduler never sees this.
  std::string (*whyNot)(const Problem&) = nullptr;

  // Throws Refusal if it does not take the problem.
  std::unique_ptr<SchedulerOf<Problem>> makeFor(const Problem& problem,
                                                const Options& given) const {
    const std::string why = whyNot == nullptr ? "" : whyNot(problem);
    if (why.empty()) return make(given);
    throw Refusal("the scheduler '" + std::string(name) + "' cannot run this problem: " + why);
  }
  // Those that build an integer program have a choice of solver.
  bool hasModel() const { return !options.empty() && options.front().name == kSolverOption.name; }
};

// The first is the default.
template <class Problem>
std::span<const Entry<Problem>> all();
template <>
std::span<const Entry<model::FleetProblem>> all();
template <>
std::span<const Entry<model::ProjectProblem>> all();
template <>
std::span<const Entry<model::InvestmentProblem>> all();

// Null if that kind of problem has none of this name.
template <class Problem>
const Entry<Problem>* find(std::string_view name) {
  for (const Entry<Problem>& entry : all<Problem>()) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

// Calls `visit` with each entry of each kind.
template <class Visit>
void forEachEntry(Visit visit) {
  for (const auto& entry : all<model::FleetProblem>()) visit(entry);
  for (const auto& entry : all<model::ProjectProblem>()) visit(entry);
  for (const auto& entry : all<model::InvestmentProblem>()) visit(entry);
}

Factory<model::FleetProblem> makeLns, makeGreedy, makeRandom, makeExact, makeInsertOnly,
    makeInsertOrBump, makeInsertOrBumpPlus, makeReschedule, makeRescheduleBump, makeVbss;
Factory<model::ProjectProblem> makeCp, makeRightShift, makeProjectReschedule, makeProjectRandom,
    makeRobust, makeRobustSlot, makeRobustRolling;
Factory<model::InvestmentProblem> makeAnneal, makeMilp, makeAddr, makeEa1, makeEa2;

std::string whyNotExact(const model::FleetProblem& problem);
std::string whyNotMilp(const model::InvestmentProblem& problem);
std::string whyNotRobust(const model::ProjectProblem& problem);

}  // namespace drsc::schedulers
