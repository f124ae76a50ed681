#include "frontend/driver/variant_flags.h"

#include <fmt/core.h>

#include "frontend/diagnostics/spelling.h"

namespace drsc::driver {

VariantFlags::VariantFlags(cl::SubCommand& owner)
    : set_("set", cl::desc("Replace the value of a 'let'"), cl::value_desc("NAME=VALUE"),
           cl::sub(owner)),
      without_("without", cl::desc("Leave out a resource, or those of a base"),
               cl::value_desc("NAME"), cl::sub(owner)) {}

model::Variant VariantFlags::read() const {
  model::Variant variant = {.without = {without_.begin(), without_.end()}};
  for (const llvm::StringRef setting : set_) {
    const auto [name, value] = setting.rsplit('=');
    if (name.trim().empty() || value.trim().empty()) {
      throw UsageError(fmt::format("--set takes NAME=VALUE, as in crews=3, not {}",
                                   diagnostics::inQuotes(setting)));
    }
    variant.set.push_back({name.trim().str(), value.trim().str()});
  }
  return variant;
}

std::string flagsFor(const model::Variant& variant) {
  std::string flags;
  for (const auto& [name, value] : variant.set)
    flags += " --set " + shellWord(fmt::format("{}={}", name, value));
  for (const std::string& name : variant.without) flags += " --without " + shellWord(name);
  return flags;
}

}  // namespace drsc::driver
