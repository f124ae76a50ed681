#pragma once

#include <array>

#include "stdlib/schedulers/settings.h"

// The option that the searches for an investment plan share: a value at which to stop.
namespace drsc::schedulers {

inline constexpr OptionKind kTarget = {"target", {}};
inline constexpr std::array kSearchOptions = {kTarget};

}  // namespace drsc::schedulers
