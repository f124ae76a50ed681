// The flags of `drsc bench` that say which days are studied, and in which variants.
#pragma once

#include "frontend/driver/bench/suite.h"
#include "frontend/driver/variant_flags.h"

namespace drsc::driver {

class SuiteFlags {
 public:
  explicit SuiteFlags(cl::SubCommand& owner) : owner_(owner) {}

  // As Suite::fill does. No scenario is looked for in `skipped`.
  bool fill(Suite& suite, const std::string& skipped) const;
  // They end with the operands.
  std::vector<std::string> asArguments() const;

 private:
  std::vector<Origin> findDays(const experiment::Grid& grid, const std::string& skipped) const;

  cl::SubCommand& owner_;
  cl::list<std::string> paths_{cl::Positional, cl::desc("FILE-OR-FOLDER..."), cl::sub(owner_)};
  cl::opt<std::string> recipe_{"recipe", cl::desc("Draw the scenarios from this, as 'gen' does"),
                               cl::value_desc("FILE"), cl::sub(owner_)};
  cl::opt<std::string> fleet_{"problem",
                              cl::desc("The recipe's fleet: a file, or a standard module"),
                              cl::value_desc("FLEET"), cl::sub(owner_)};
  NumberOption count_{owner_, "count", "N", "How many scenarios are drawn (default: 10)"};
  cl::list<std::string> varied_{
      "vary", cl::desc("Repeat the study for each value, as in crews=1..6 or without=none,comox"),
      cl::value_desc("NAME=LIST"), cl::sub(owner_)};
  VariantFlags variant_{owner_};
};

}  // namespace drsc::driver
