#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "runtime/model/huge_pages.h"

// Typed ids and their tables, by which the parts of a model refer to each other.
namespace drsc {

// An index that fits only the table it was made for. A default one names nothing.
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  constexpr std::size_t index() const { return index_; }
  constexpr explicit operator bool() const { return index_ != kNone; }
  constexpr auto operator<=>(const Id&) const = default;

 private:
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();
  std::uint32_t index_ = kNone;
};

template <class Key>
class IdRange {
 public:
  struct Iterator {
    std::size_t index;
    Key operator*() const { return Key(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t size) : size_(size) {}
  Iterator begin() const { return {0}; }
  Iterator end() const { return {size_}; }
  std::size_t size() const { return size_; }

 private:
  std::size_t size_;
};

// A vector addressed by one kind of id.
template <class Key, class Value>
class Table {
 public:
  Table() = default;
  explicit Table(std::size_t size) : rows_(size) {}

  Key add(Value value) {
    rows_.push_back(std::move(value));
    return Key(rows_.size() - 1);
  }
  Key addBlank() {
    rows_.emplace_back();
    return Key(rows_.size() - 1);
  }
  void reserve(std::size_t size) {
    rows_.reserve(size);
    preferHugePages(rows_.data(), size * sizeof(Value));
  }
  void removeLast() { rows_.pop_back(); }
  void growTo(std::size_t size) {
    // One row at a time is the usual case, and much quicker this way.
    if (size > rows_.size()) rows_.emplace_back();
    if (size > rows_.size()) rows_.resize(size);
  }

  Value& operator[](Key key) { return rows_[key.index()]; }
  const Value& operator[](Key key) const { return rows_[key.index()]; }
  bool contains(Key key) const { return key.index() < rows_.size(); }
  std::size_t size() const { return rows_.size(); }
  IdRange<Key> ids() const { return IdRange<Key>(rows_.size()); }

  auto begin() { return rows_.begin(); }
  auto end() { return rows_.end(); }
  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }

 private:
  std::vector<Value> rows_;
};

}  // namespace drsc
