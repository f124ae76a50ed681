#pragma once

#include <span>
#include <string_view>

namespace drsc::modules {

struct Module {
  std::string_view name;
  std::string_view text;
};

// The *.drs files of this folder, built into the binary.
std::span<const Module> all();

}  // namespace drsc::modules
