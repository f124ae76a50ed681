#pragma once

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <string>
#include <vector>

#include "stdlib/support/random.h"
#include "tests/support/short_forms.h"

namespace drsc::test {

// Picks a way to write each number, and keeps the declarations that those ways need.
class Speaker {
 public:
  explicit Speaker(std::uint64_t seed) : random(seed) {
    const std::size_t unit = random.below(4);
    seconds_ = std::array{60, 60, 1, 3600}[unit];
    settings = std::array{"", "unit minutes\n", "unit seconds\n", "unit hours\n"}[unit];
  }

  std::string number(std::int64_t value) { return perhapsNamed(std::to_string(value)); }

  std::string duration(std::int64_t value) {
    if (value < 0 && random.chance(0.5)) return "-" + named(withUnits(-value));
    return perhapsNamed(random.chance(0.3) ? std::to_string(value) : withUnits(value));
  }

  // `value` counts from `base`.
  std::string time(std::int64_t value, std::int64_t base = 0) {
    if (value + base < 0 || random.chance(0.5)) return duration(value);
    const std::int64_t all = (value + base) * seconds_;
    std::string text = fmt::format("{:0{}}:{:02}", all / 3600, random.between(1, 2), all / 60 % 60);
    if (all % 60 != 0 || random.chance(0.2)) text += fmt::format(":{:02}", all % 60);
    return perhapsNamed(text);
  }

  std::string percent(std::int64_t value) {
    return random.chance(0.3) ? named(std::to_string(value)) + "%"
                              : perhapsNamed(std::to_string(value) + "%");
  }

  // The declarations that the numbers need may stand before or after those that use them.
  TwoTexts finish(const TwoTexts& declarations, const TwoTexts& rest) {
    const std::string own = lets_ + settings + (random.chance(0.5) ? "epoch \"2026-01-05\"\n" : "");
    return {(random.chance(0.5) ? own + declarations.brief : declarations.brief + own) + rest.brief,
            variant, settings + declarations.plain + rest.plain};
  }

  Random random;
  std::string settings;
  model::Variant variant;

 private:
  std::string withUnits(std::int64_t value) {
    std::string text = value < 0 ? "-" : "";
    std::int64_t left = std::abs(value) * seconds_;
    if (left % 900 == 0 && random.chance(0.3))
      return text + fmt::format("{}.{:02}h", left / 3600, left % 3600 / 36);
    for (const auto& [size, unit] : {std::pair{86'400, "d"}, {3600, "H"}, {60, "min"}}) {
      if (random.chance(0.4)) continue;
      text += std::to_string(left / size) + unit;
      left %= size;
    }
    return left > 0 || text.size() < 2 ? text + std::to_string(left) + "s" : text;
  }

  std::string perhapsNamed(const std::string& text) {
    return random.chance(0.2) ? named(text) : text;
  }

  std::string named(const std::string& text) {
    const std::vector<std::string> keywords = {"let", "count", "repeat", "every", "epoch"};
    const std::string name =
        names_ < keywords.size() ? keywords[names_] : fmt::format("p-{}", names_);
    ++names_;
    const bool isSet = random.chance(0.3);
    lets_ += fmt::format("let {} = {}\n", name, isSet ? "-7.5" : text);
    if (isSet) variant.set.push_back({name, text});
    return "$" + name;
  }

  std::int64_t seconds_ = 60;
  std::size_t names_ = 0;
  std::string lets_;
};

}  // namespace drsc::test
