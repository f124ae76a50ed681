// Small random scenarios in which most tasks can be done alone, but compete, and some roads are
// slow.
#pragma once

#include <cstdint>
#include <string>

namespace drsc::test {

std::string makeBusyScenario(std::uint64_t seed);

}  // namespace drsc::test
