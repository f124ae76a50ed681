#pragma once

#include <memory>
#include <string>
#include <vector>

#include "frontend/driver/command.h"
#include "stdlib/schedulers/registry.h"

namespace drsc::driver {

// A scheduler as the command line names it, before the kind of problem is known.
struct SchedulerChoice {
  std::string name;                  // empty for the default
  std::vector<std::string> options;  // each NAME=VALUE

  // Throws UsageError if no kind of problem has a scheduler of this name.
  void checkName() const;

  template <class Problem>
  struct Made {
    std::string name;
    std::unique_ptr<schedulers::SchedulerOf<Problem>> scheduler;
  };
  // Throws UsageError if it does not suit the problem, or an option does not suit it.
  template <class Problem>
  Made<Problem> make(const Problem& problem, schedulers::Options common) const;
};

// The flags that bound and judge any scheduler.
class LimitFlags {
 public:
  explicit LimitFlags(cl::SubCommand& owner) : owner_(owner) {}

  schedulers::Options read() const;

 private:
  cl::SubCommand& owner_;
  NumberOption timeLimit_{owner_, "time-limit", "MS", "Milliseconds for each scheduler call"};
  NumberOption iterations_{owner_, "iterations", "N", "Search steps for each scheduler call"};
  cl::opt<std::string> weights_{"perturbation-weights",
                                cl::desc("For a removed and a reallocated task (default: 3,2)"),
                                cl::value_desc("W1,W2"), cl::sub(owner_)};
};

}  // namespace drsc::driver
