#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/report/fleet/history.h"

namespace drsc::report {

enum class Reason : std::uint8_t {
  NoCapableResource,
  WindowTooShort,
  OutOfReach,
  OverranWindow,
  Interrupted,
  Precedence,
  CrowdedOut,
  MissionLost,
  NotChosen,
};

std::string_view wordFor(Reason reason);

// Why a task was missed.
struct Miss {
  model::TaskId task;
  Reason reason = Reason::NotChosen;
  std::vector<model::TaskId> by;  // the tasks to blame
  std::string explanation;
};

// One for each missed task, in order of creation.
std::vector<Miss> explainMisses(const History& history);

}  // namespace drsc::report
