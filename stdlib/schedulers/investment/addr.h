#pragma once

#include "stdlib/schedulers/investment/portfolio.h"
#include "stdlib/support/random.h"

// The paper's randomised construction, on its own and as the start of its evolutionary algorithms.
namespace drsc::schedulers::drctsp {

// The randomised construction of Silva & Ochi, section 3, with the enhancements of section 3.1.
struct Addr {
  double alpha = 1;        // the share of the best-rated activities that it draws from
  double cuttingTime = 1;  // the share of the horizon after which an activity must pay for itself
  double margin = 1;       // by which its earnings may be overrated for that
  bool weighsEarliness = false;

  Starts build(const Portfolio& portfolio, Random& random, Budget& budget) const;
};

// Section 3.3: each value of each parameter in turn gets 20 runs, and the best run decides.
struct Calibration {
  Calibration(const Portfolio& portfolio, bool withEnhancements, Random& random, Budget& budget,
              double until);

  Addr addr;
  Starts best;
};

}  // namespace drsc::schedulers::drctsp
