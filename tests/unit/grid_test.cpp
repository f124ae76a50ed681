#include "stdlib/schedulers/project/grid.h"

#include <catch2/catch.hpp>

#include "stdlib/support/random.h"

namespace drsc::test {

TEST_CASE("a grid reads every pattern of signs, with vector instructions or without") {
  using schedulers::rcpsp::Grid;
  Random random(1);
  for (std::uint32_t signs = 0; signs < 1U << Grid::kLanes; ++signs) {
    Grid::Lanes lanes = {};
    for (unsigned i = 0; i < Grid::kLanes; ++i) {
      const std::int64_t size = random.between(0, INT8_MAX);
      lanes[i] = static_cast<std::int8_t>((signs >> i & 1U) != 0 ? -1 - size : size);
    }
    REQUIRE(Grid::plainSignsOf(lanes) == signs);
    REQUIRE(Grid::signsOf(lanes) == signs);
  }
}

}  // namespace drsc::test
