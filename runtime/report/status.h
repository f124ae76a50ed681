#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace drsc::report {

// How a task, a mission or an activity has fared.
enum class Status : std::uint8_t { Completed, Planned, Missed, Removed };

inline std::string_view wordFor(Status status) {
  constexpr std::array<std::string_view, 4> kWords = {"completed", "planned", "missed", "removed"};
  return kWords[static_cast<std::size_t>(status)];
}

}  // namespace drsc::report
