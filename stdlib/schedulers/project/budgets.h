#pragma once

#include "stdlib/schedulers/settings.h"

// What one call of a project scheduler may spend, and how it lends a part of that to a search.
namespace drsc::schedulers::rcpsp {

// The first plan gets more than a repair.
Budget budgetFor(const Options& options, bool isFirstCall);

// So much of what is left of a budget, with all its overdraft.
Budget portionOf(Budget& whole, double share);
// Takes from the whole what the portion has used.
void charge(Budget& whole, Budget& portion);

}  // namespace drsc::schedulers::rcpsp
