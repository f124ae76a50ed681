#pragma once

#include <string_view>

// How `gen` marks a scenario as its own, and how `check` knows one.
namespace drsc::source {

inline constexpr std::string_view kGeneratedOpening = "# To make this scenario again:";

inline bool isGenerated(std::string_view text) { return text.starts_with(kGeneratedOpening); }

}  // namespace drsc::source
