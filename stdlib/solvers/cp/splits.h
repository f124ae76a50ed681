#pragma once

#include <optional>
#include <vector>

#include "stdlib/solvers/cp/domains.h"

// Chooses the bound on which the constraint solver branches next.
namespace drsc::cp {

// The bounds to branch on, with those first that recent conflicts have involved most (VSIDS).
class Splits {
 public:
  explicit Splits(const Slots& slots) : slots_(slots) {}

  void bump(Literal literal);
  void decay();

  // The most active bound that is neither true nor false, as `variable >= bound`.
  std::optional<Literal> next(const Domains& domains, std::size_t& steps);
  void backtrack(std::uint32_t toLevel);

 private:
  static constexpr std::uint32_t kOutside = -1;

  struct Split {
    Literal literal;
    double activity = 0;
    std::uint32_t place = kOutside;  // in the heap
    bool isKnown = false;
  };

  void insert(std::uint32_t slot);
  void siftUp(std::uint32_t slot);
  void popTop();
  void put(std::uint32_t slot, std::size_t place) {
    heap_[place] = slot;
    splits_[slot].place = static_cast<std::uint32_t>(place);
  }

  const Slots& slots_;
  std::vector<Split> splits_;  // by slot
  std::vector<std::uint32_t> heap_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> decided_;  // a level, and a slot
  double increment_ = 1;
};

}  // namespace drsc::cp
