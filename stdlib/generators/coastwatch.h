#pragma once

#include <string>

// The built-in recipe of the CoastWatch case study.
namespace drsc::generators {

// Without slack the windows are the paper's. A seed gives the same missions either way, because a
// task draws its slack even when that can only be 0.
std::string coastwatchRecipe(bool withSlack);

}  // namespace drsc::generators
