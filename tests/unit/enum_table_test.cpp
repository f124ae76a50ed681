#include "runtime/model/enum_table.h"

#include <catch2/catch.hpp>
#include <cstdint>

#include "runtime/model/declarations.h"

namespace drsc {
namespace {

enum class Encoding : std::uint8_t { Ascii, Utf8, Latin1 };

}  // namespace

TEST_CASE("a table must be as long as its enum") {
  STATIC_REQUIRE(kHasValues<Encoding, 3>);
  STATIC_REQUIRE_FALSE(kHasValues<Encoding, 2>);
  STATIC_REQUIRE_FALSE(kHasValues<Encoding, 4>);
  STATIC_REQUIRE(entryFor(std::array{7, 8, 9}, Encoding::Utf8) == 8);
}

TEST_CASE("each setting has a word for each of its choices") {
  STATIC_REQUIRE(kHasValues<model::Unit, std::size(model::kUnitWords)>);
  STATIC_REQUIRE(kHasValues<model::Space, std::size(model::kSpaceWords)>);
  STATIC_REQUIRE(kHasValues<model::Rounding, std::size(model::kRoundingWords)>);
  STATIC_REQUIRE(kHasValues<model::Objective, std::size(model::kObjectiveWords)>);
}

}  // namespace drsc
