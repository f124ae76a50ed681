#pragma once

#include <cstdint>
#include <string>

#include "runtime/model/variant.h"

// Seeded scenarios written both with the short forms of the language and without them.
namespace drsc::test {

// One valid scenario in two texts.
struct TwoTexts {
  std::string brief;  // with units, clock times, `let`, `count` and `repeat`
  model::Variant variant;
  std::string plain;  // that variant of it, in whole numbers and with every copy written out
};

TwoTexts makeFleetInTwoTexts(std::uint64_t seed);
TwoTexts makeProjectInTwoTexts(std::uint64_t seed);

}  // namespace drsc::test
