#pragma once

#include <string>

#include "runtime/fleet/view.h"

// The words in which the plan checker says what is wrong with a visit.
namespace drsc::fleet {

std::string nameOf(const View& view, const Visit& visit);
// The step's breach, as a clause to follow "but".
std::string ruleOf(const View& view, ResourceRef resource, const Visit& visit, const Step& step);
// Throws InvalidPlan.
[[noreturn]] void refuse(const View& view, ResourceRef resource, const Visit& visit,
                         const std::string& rule);

}  // namespace drsc::fleet
