#pragma once

#include "stdlib/schedulers/investment/portfolio.h"
#include "stdlib/support/random.h"

// The default search for investments, which also stands in for a solver that has found nothing.
namespace drsc::schedulers::drctsp {

// Simulated annealing over shopping lists, until that share of the budget is used. It stops early
// at a plan that is worth `enough`.
Starts anneal(const Portfolio& portfolio, Random& random, Budget& budget, double until,
              Money enough);

}  // namespace drsc::schedulers::drctsp
