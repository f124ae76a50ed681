#include "tests/support/misses/busy_scenarios.h"

#include <fmt/core.h>

#include "stdlib/support/random.h"

namespace drsc::test {

std::string makeBusyScenario(std::uint64_t seed) {
  Random random(seed);
  const auto any = [&](std::int64_t low, std::int64_t high) { return random.between(low, high); };
  std::string text = "space plane  capability a (x)\n";
  for (int i = 0; i < 4; ++i) {
    text += fmt::format("base p{} ({}, ", i, any(0, 12));
    text += fmt::format("{})\n", any(0, 12));
    for (int other = 0; other < i; ++other)
      text += fmt::format("travel p{} p{} {}\n", other, i, random.chance(0.4) ? 90 : any(1, 9));
  }
  std::string events;
  for (std::int64_t i = any(1, 2); i > 0; --i) {
    text += fmt::format("resource x r{0} p{0} 1 {1}\n", i,
                        random.pick<std::string>({"", "", "returns", "stationed"}));
    const std::int64_t lasts = any(1, 20);
    if (random.chance(0.4))
      events += fmt::format("{} disable-resource r{} {}\n", any(0, 50), i, lasts);
  }
  for (std::int64_t m = any(2, 5); m > 0; --m) {
    const std::int64_t time = any(0, 40);
    events += fmt::format("{} mission m{} {} {{\n", time, m, any(1, 9));
    const std::int64_t count = any(1, 3);
    for (std::int64_t t = 0; t < count; ++t) {
      const std::int64_t opens = random.chance(0.5) ? 0 : any(1, 20);
      events += fmt::format("task ({}, {}) a t{}-{}", opens, opens + any(15, 40), m, t);
      if (random.chance(0.8)) events += fmt::format(" at p{}", any(0, 3));
      events += fmt::format(" work {}", any(1, 12));
      if (random.chance(0.2))
        events += fmt::format(" {{ 50% change-duration t{}-{} {}% }}", m, t, any(-50, 150));
      events += "\n";
    }
    events += "}\n";
    if (count > 1 && random.chance(0.4)) {
      events += fmt::format("{{ precedence t{0}-0{1} t{0}-1 ", m, random.chance(0.5) ? ".end" : "");
      events += fmt::format("(2, {}) }}\n", any(2, 20));
    }
    if (random.chance(0.2)) events += fmt::format("{} remove-mission m{}\n", time + any(1, 15), m);
  }
  return text + "problem (0, 80)\n" + events;
}

}  // namespace drsc::test
