#pragma once

#include <span>
#include <string>
#include <string_view>

namespace drsc::test {

// Each takes any bytes. It throws if something that must hold does not.
struct FuzzTarget {
  std::string_view name;
  void (*feed)(const std::string& bytes);
};

std::span<const FuzzTarget> fuzzTargets();

}  // namespace drsc::test
