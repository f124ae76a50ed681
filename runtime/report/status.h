#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "runtime/model/enum_table.h"

// The words for an outcome that all reports share.
namespace drsc::report {

// How a task, a mission or an activity has fared.
enum class Status : std::uint8_t { Completed, Planned, Missed, Removed };

inline std::string_view wordFor(Status status) {
  constexpr auto kWords =
      std::to_array<std::string_view>({"completed", "planned", "missed", "removed"});
  return entryFor(kWords, status);
}

}  // namespace drsc::report
