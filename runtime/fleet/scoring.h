#pragma once

#include <optional>

#include "runtime/fleet/world.h"

// The value of a run that has reached its horizon's end.
namespace drsc::fleet {

// These three take the plan to be carried out, and hold at any time of a run.
// The attempt at a task that counts: the planned one, or the one that finished it.
std::optional<Attempt> countedAttempt(const View& view, const Plan& plan, TaskRef task);
// Whether some task counts, and all others are removed. A mission that was dropped still fails.
bool isCarriedOut(const View& view, const Plan& plan, const Mission& mission);
void addQualityOf(const View& view, const Plan& plan, const Mission& mission, model::Score& score);

// Adds one mission's part of the objective. That of a completed mission is known at once.
void addValueOf(const World& world, MissionRef mission, model::Score& score);
model::Score objectiveOf(const World& world);
std::int64_t countBrokenPromises(const World& world);

}  // namespace drsc::fleet
