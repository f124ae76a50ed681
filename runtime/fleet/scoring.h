#pragma once

#include "runtime/fleet/world.h"

// The value of a run that has reached its horizon's end.
namespace drsc::fleet {

// Adds one mission's part of the objective. That of a completed mission is known at once.
void addValueOf(const World& world, MissionRef mission, model::Score& score);
model::Score objectiveOf(const World& world);
std::int64_t countBrokenPromises(const World& world);

}  // namespace drsc::fleet
