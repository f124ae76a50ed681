#pragma once

#include <span>
#include <string_view>

// The standard modules that a scenario can import by name.
namespace drsc::modules {

struct Module {
  std::string_view name;
  std::string_view text;
};

// The *.drs files of this folder, built into the binary.
std::span<const Module> all();

}  // namespace drsc::modules
