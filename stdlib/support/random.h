#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <pcg_random.hpp>
#include <utility>
#include <vector>

// The one source of random numbers for generators and schedulers.
namespace drsc {

// The standard library's distributions differ between implementations, so a seed that must
// reproduce cannot go through them.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  // In [0, count), which must not be empty. The bias is below count / 2^64.
  std::size_t below(std::size_t count) {
    return static_cast<std::size_t>((static_cast<__uint128_t>(engine_()) * count) >> 64U);
  }
  // Both ends included.
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::size_t>(high - low) + 1));
  }
  // In [0, 1).
  double unit() {
    return static_cast<double>(static_cast<std::int64_t>(engine_() >> 11U)) * 0x1p-53;
  }
  bool chance(double probability) { return unit() < probability; }
  double exponential() { return -std::log(1 - unit()); }

  template <class Item>
  const Item& pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }
  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  pcg64 engine_;
};

}  // namespace drsc
