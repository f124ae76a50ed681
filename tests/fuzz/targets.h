#pragma once

#include <span>
#include <string>
#include <string_view>

// The parsers as targets, for libFuzzer and for the test that replays the corpus.
namespace drsc::test {

// Each takes any bytes. It throws if something that must hold does not.
struct FuzzTarget {
  std::string_view name;
  void (*feed)(const std::string& bytes);
};

std::span<const FuzzTarget> fuzzTargets();

}  // namespace drsc::test
