#include "stdlib/schedulers/registry.h"

#include <array>

namespace drsc::schedulers {
namespace {

constexpr std::array kForModels = {kSolverOption, kModelOption, kGapOption};

}  // namespace

template <>
std::span<const Entry<model::FleetProblem>> all() {
  static constexpr std::array kForLns = {kPerturbationOption, kTiesOption};
  static constexpr std::array kForInserting = {kSlotOption, kOrderOption};
  static constexpr std::array kForBumping = {kOrderOption, kBaseOption};
  static constexpr std::array kOrderOnly = {kOrderOption};
  static constexpr Entry<model::FleetProblem> kEntries[] = {
      {"lns", "searches by ruin and recreate", makeLns, kForLns},
      {"greedy", "appends where a task finishes first", makeGreedy},
      {"random", "makes any valid plan", makeRandom},
      {"insert-only", "inserts new tasks into gaps", makeInsertOnly, kForInserting},
      {"insert-or-bump", "also displaces tasks, for a gain", makeInsertOrBump, kForBumping},
      {"insert-or-bump+", "also reinserts what it displaces", makeInsertOrBumpPlus, kForBumping},
      {"reschedule", "inserts everything afresh", makeReschedule, kForInserting},
      {"reschedule-bump", "the same, with bumping", makeRescheduleBump, kOrderOnly},
      {"vbss", "keeps the best of ten random orders", makeVbss, kForInserting},
      {"exact", "finds the optimum", makeExact, {}, "small static", whyNotExact},
  };
  return kEntries;
}

template <>
std::span<const Entry<model::ProjectProblem>> all() {
  static constexpr std::array kForCp = {kToleranceOption};
  static constexpr Entry<model::ProjectProblem> kEntries[] = {
      {"cp", "seeks the least makespan, then the least change", makeCp, kForCp},
      {"right-shift", "keeps the order, and only postpones", makeRightShift},
      {"reschedule", "seeks the least makespan afresh", makeProjectReschedule},
      {"random", "makes any valid plan", makeProjectRandom},
      {"robust", "gives each activity an interval with slack", makeRobust, kForModels,
       "end-to-start", whyNotRobust},
      {"robust-slot", "the same, by the slower slot model", makeRobustSlot, kForModels,
       "end-to-start", whyNotRobust},
      {"robust-rolling", "the same, a stretch of time at once", makeRobustRolling, kForModels,
       "end-to-start", whyNotRobust},
  };
  return kEntries;
}

template <>
std::span<const Entry<model::InvestmentProblem>> all() {
  static constexpr std::array kForSearches = {kTargetOption};
  static constexpr Entry<model::InvestmentProblem> kEntries[] = {
      {"anneal", "searches the order of purchases", makeAnneal, kForSearches},
      {"milp", "solves an integer program", makeMilp, kForModels, "modest", whyNotMilp},
      {"addr", "keeps the best of 400 random constructions", makeAddr},
      {"ea1", "breeds such constructions", makeEa1, kForSearches},
      {"ea2", "the same, with enhancements and local search", makeEa2, kForSearches},
  };
  return kEntries;
}

}  // namespace drsc::schedulers
