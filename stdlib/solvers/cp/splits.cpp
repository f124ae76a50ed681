#include "stdlib/solvers/cp/splits.h"

#include <utility>

namespace drsc::cp {

void Splits::bump(Literal literal) {
  if (literal.term % 2 == 1) literal = !literal;
  splits_.resize(slots_.count());
  const std::uint32_t slot = slots_.of(literal);
  Split& split = splits_[slot];
  split.literal = literal;
  split.activity += increment_;
  if (split.place != kOutside) {
    siftUp(slot);
  } else if (!std::exchange(split.isKnown, true)) {
    insert(slot);
  }
}

void Splits::decay() {
  constexpr double kDecay = 0.95;
  constexpr double kLargest = 1e100;
  increment_ /= kDecay;
  if (increment_ < kLargest) return;
  increment_ /= kLargest;
  for (Split& split : splits_) split.activity /= kLargest;
}

std::optional<Literal> Splits::next(const Domains& domains, std::size_t& steps) {
  for (; !heap_.empty(); popTop()) {
    const Literal literal = splits_[heap_[0]].literal;
    if (!domains.isTrue(literal) && !domains.isFalse(literal)) return literal;
    decided_.emplace_back(domains.level(), heap_[0]);
    steps += 8;
  }
  return std::nullopt;
}

void Splits::backtrack(std::uint32_t toLevel) {
  for (; !decided_.empty() && decided_.back().first > toLevel; decided_.pop_back()) {
    insert(decided_.back().second);
  }
}

void Splits::insert(std::uint32_t slot) {
  heap_.push_back(slot);
  put(slot, heap_.size() - 1);
  siftUp(slot);
}

void Splits::siftUp(std::uint32_t slot) {
  std::size_t place = splits_[slot].place;
  for (; place > 0 && splits_[heap_[(place - 1) / 2]].activity < splits_[slot].activity;
       place = (place - 1) / 2) {
    put(heap_[(place - 1) / 2], place);
  }
  put(slot, place);
}

void Splits::popTop() {
  splits_[heap_[0]].place = kOutside;
  const std::uint32_t slot = heap_.back();
  heap_.pop_back();
  if (heap_.empty()) return;
  const auto activityAt = [this](std::size_t place) { return splits_[heap_[place]].activity; };
  std::size_t place = 0;
  for (std::size_t child = 1; child < heap_.size(); child = 2 * place + 1) {
    if (child + 1 < heap_.size() && activityAt(child + 1) > activityAt(child)) ++child;
    if (activityAt(child) <= splits_[slot].activity) break;
    put(heap_[child], place);
    place = child;
  }
  put(slot, place);
}

}  // namespace drsc::cp
