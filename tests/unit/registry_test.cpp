#include "stdlib/schedulers/registry.h"

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

namespace drsc::test {

TEST_CASE("the registry has no name twice within a kind") {
  std::set<std::pair<std::string_view, std::string_view>> seen;
  schedulers::forEachEntry([&]<class Problem>(const schedulers::Entry<Problem>& entry) {
    CAPTURE(entry.name);
    CHECK(seen.emplace(Problem::kKind, entry.name).second);
  });
}

// `drsc schedulers` lists each option's words once, and the library's names pick words by index.
TEST_CASE("the registry's options of one name have the same words, also in the library") {
  using namespace schedulers;
  std::map<std::string_view, std::span<const std::string_view>> words;
  forEachEntry([&](const auto& entry) {
    for (const OptionKind& kind : entry.options) {
      CAPTURE(entry.name, kind.name);
      CHECK(std::ranges::equal(words.emplace(kind.name, kind.words).first->second, kind.words));
    }
  });
  for (const OptionKind& kept :
       {kTiesOption, kSlotOption, kOrderOption, kBaseOption, kSolverOption, kModelOption,
        kPerturbationOption, kToleranceOption, kGapOption, kTargetOption}) {
    CAPTURE(kept.name);
    REQUIRE(words.contains(kept.name));
    const auto today = words.at(kept.name);
    CHECK(today.empty() == kept.words.empty());
    CHECK(std::ranges::mismatch(kept.words, today).in1 == kept.words.end());
  }
}

}  // namespace drsc::test
