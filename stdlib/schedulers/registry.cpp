#include "stdlib/schedulers/registry.h"

#include <array>

namespace drsc::schedulers {

std::span<const Entry> all() {
  static constexpr std::array kEntries = {
      Entry{"lns", "searches for the best plan by ruin and recreate", makeLns},
      Entry{"greedy", "appends each new task to the resource that finishes it first", makeGreedy},
      Entry{"random", "makes any valid plan, to test scenarios and tools", makeRandom},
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
