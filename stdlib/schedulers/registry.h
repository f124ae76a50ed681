#pragma once

#include <span>
#include <string>
#include <string_view>

#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/options.h"

// Looks up the schedulers that schedulers.def lists. It is for their users: none includes it.
namespace drsc::schedulers {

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

// Names that the library has promised to keep. The list is closed: `find` reaches every scheduler.
Factory<model::FleetProblem> makeLns, makeGreedy, makeRandom, makeExact, makeInsertOnly,
    makeInsertOrBump, makeInsertOrBumpPlus, makeReschedule, makeRescheduleBump, makeVbss;
Factory<model::ProjectProblem> makeCp, makeRightShift, makeProjectReschedule, makeProjectRandom,
    makeRobust, makeRobustSlot, makeRobustRolling;
Factory<model::InvestmentProblem> makeAnneal, makeMilp, makeAddr, makeEa1, makeEa2;

std::string whyNotExact(const model::FleetProblem& problem);
std::string whyNotMilp(const model::InvestmentProblem& problem);
std::string whyNotRobust(const model::ProjectProblem& problem);

}  // namespace drsc::schedulers
