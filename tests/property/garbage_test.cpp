#include <catch2/catch.hpp>

#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

std::string mutate(std::string text, Random& random) {
  static const std::vector<std::string> kSplinters = {"{",        "}",
                                                      "(",        ")",
                                                      ",",        "%",
                                                      "\"",       ".",
                                                      "-",        "#",
                                                      "\n",       " inf ",
                                                      " task ",   " mission ",
                                                      " work ",   " to ",
                                                      " 0 ",      "999999999999",
                                                      ".0000001", "\u00E9",
                                                      "\xFF",     " after (t2) ",
                                                      ".end"};
  const std::size_t at = random.below(text.size());
  switch (random.below(4)) {
    case 0: return text.erase(at, 1 + random.below(12));
    case 1: return text.insert(at, text.substr(random.below(text.size()), random.below(40)));
    case 2: return text.insert(std::min(text.find(' ', at), text.size()), random.pick(kSplinters));
    default: return text.insert(at, random.pick(kSplinters));
  }
}

}  // namespace

TEST_CASE("damaged text gets errors, or else is a scenario that runs and verifies") {
  std::size_t accepted = 0;
  for (std::uint64_t seed = 0; seed < seedCount(4000); ++seed) {
    Random random(seed);
    std::string text = makeEdgeScenario(seed).text;
    do {
      text = mutate(text, random);
    } while (random.chance(0.3));
    INFO("seed " << seed << "\n" << text);
    Checked checked;
    REQUIRE_NOTHROW(checked = check(text));
    REQUIRE(checked.problem.has_value() == checked.errors.empty());
    if (!checked.problem) continue;
    ++accepted;
    for (const auto& entry : schedulers::all<model::FleetProblem>()) {
      if (entry.whyNot != nullptr) continue;
      INFO(entry.name);
      Records records;
      REQUIRE_NOTHROW(records = run(*checked.problem, entry.name, {.iterations = 10}));
      REQUIRE_THAT(auditFault(*checked.problem, toTrace(*checked.problem, records)),
                   Catch::Equals(""));
    }
  }
  CHECK(accepted > 50);
}

}  // namespace drsc::test
