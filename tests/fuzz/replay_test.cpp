#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>

#include "tests/fuzz/targets.h"

namespace drsc::test {

TEST_CASE("the fuzzers' corpus replays", "[fuzz]") {
  for (const FuzzTarget& target : fuzzTargets()) {
    std::size_t count = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator("tests/fuzz/corpus/" + std::string(target.name))) {
      INFO(entry.path());
      std::ifstream file(entry.path(), std::ios::binary);
      CHECK_NOTHROW(target.feed(std::string(std::istreambuf_iterator<char>(file), {})));
      ++count;
    }
    CHECK(count > 0);
  }
}

}  // namespace drsc::test
