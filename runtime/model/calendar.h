#pragma once

#include <cstdint>
#include <string>

#include "runtime/model/declarations.h"

// Times as people say them.
namespace drsc::model {

inline constexpr std::int64_t kSecondsPerDay = 86'400;

// "2026-01-05", for a day counted from 1970-01-01.
std::string isoDate(std::int64_t day);

// As a scenario writes it: "08:30", "31:00", and with seconds if there are any.
std::string clockTime(Time time, Unit unit);

}  // namespace drsc::model
