// A row of times in which the next one that is high enough is found in logarithmic time.
#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "runtime/model/time.h"

namespace drsc::report {

class Peaks {
 public:
  Peaks() = default;
  explicit Peaks(const std::vector<Time>& values)
      : size_(values.size()), leaves_(std::bit_ceil(size_)), tree_(2 * leaves_, kNoTime) {
    std::copy(values.begin(), values.end(), tree_.begin() + static_cast<std::ptrdiff_t>(leaves_));
    for (std::size_t node = leaves_ - 1; node > 0; --node)
      tree_[node] = std::max(tree_[2 * node], tree_[2 * node + 1]);
  }

  // The first index from `from` on whose value is at least `least`, or else the row's length.
  std::size_t next(std::size_t from, Time least) const {
    if (from >= size_) return size_;
    std::size_t node = leaves_ + from;
    while (tree_[node] < least) {
      node >>= std::countr_one(node);
      if (node == 0) return size_;
      ++node;
    }
    while (node < leaves_) node = 2 * node + (tree_[2 * node] < least ? 1 : 0);
    return node - leaves_;
  }

 private:
  std::size_t size_ = 0;
  std::size_t leaves_ = 0;
  std::vector<Time> tree_;
};

}  // namespace drsc::report
