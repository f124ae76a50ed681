#include "stdlib/schedulers/registry.h"

#include <array>

namespace drsc::schedulers {

std::span<const Entry> all() {
  static constexpr std::array kForLns = {kPerturbationOption};
  static constexpr std::array kForInserting = {kSlotOption, kOrderOption};
  static constexpr std::array kForBumping = {kOrderOption, kBaseOption};
  static constexpr std::array kOrderOnly = {kOrderOption};
  static constexpr std::array kEntries = {
      Entry{"lns", "searches by ruin and recreate", makeLns, kForLns},
      Entry{"greedy", "appends where a task finishes first", makeGreedy},
      Entry{"random", "makes any valid plan", makeRandom},
      Entry{"insert-only", "inserts new tasks into gaps", makeInsertOnly, kForInserting},
      Entry{"insert-or-bump", "also displaces tasks, for a gain", makeInsertOrBump, kForBumping},
      Entry{"insert-or-bump+", "also reinserts what it displaces", makeInsertOrBumpPlus,
            kForBumping},
      Entry{"reschedule", "inserts everything afresh", makeReschedule, kForInserting},
      Entry{"reschedule-bump", "the same, with bumping", makeRescheduleBump, kOrderOnly},
      Entry{"vbss", "keeps the best of ten random orders", makeVbss, kForInserting},
      Entry{"exact", "finds the optimum", makeExact, {}, "small static fleet", whyNotExact},
  };
  return kEntries;
}

const Entry* find(std::string_view name) {
  for (const Entry& entry : all()) {
    if (entry.name == name) return &entry;
  }
  return nullptr;
}

}  // namespace drsc::schedulers
