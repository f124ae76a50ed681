#pragma once

#include <string>
#include <vector>

#include "frontend/driver/command.h"
#include "runtime/model/variant.h"

// From the command line to a variant of a scenario, and back.
namespace drsc::driver {

// --set and --without, for each subcommand that reads a scenario. Put what read() gives into the
// workspace before loading.
class VariantFlags {
 public:
  explicit VariantFlags(cl::SubCommand& owner);

  // Throws UsageError.
  model::Variant read() const;

 private:
  cl::list<std::string> set_;
  cl::list<std::string> without_;
};

// The flags that would give the variant, each after a space, for a shell.
std::string flagsFor(const model::Variant& variant);

}  // namespace drsc::driver
