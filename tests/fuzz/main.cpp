#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "tests/fuzz/targets.h"

// libFuzzer's entry. DRSC_FUZZ_TARGET names the parser.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("DRSC_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
  for (const drsc::test::FuzzTarget& target : drsc::test::fuzzTargets()) {
    if (name == nullptr || target.name != name) continue;
    target.feed(std::string(data, data + size));
    return 0;
  }
  throw std::invalid_argument("set DRSC_FUZZ_TARGET to the name of a folder of tests/fuzz/corpus");
}
