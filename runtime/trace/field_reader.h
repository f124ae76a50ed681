#pragma once

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/JSON.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/model/llvm_optional.h"
#include "runtime/trace/name_index.h"
#include "runtime/trace/reader.h"

// The general way of a trace's reader, for each line that quick_reader.h declines.
namespace drsc::trace {

// Reads any spelling of a record, or says what is wrong with it.
template <class Problem>
class FieldReader {
 public:
  template <class Value>
  using Access = Value&;

  FieldReader(const llvm::json::Object& object, NameIndex<Problem>& names, std::size_t line)
      : object_(object), names_(names), line_(line) {}

  template <class Value>
  void field(std::string_view key, Value& value) {
    key_ = key;
    const llvm::json::Value* found = object_.get(key);
    if (found == nullptr) fail("is missing");
    get(*found, value);
  }
  template <class Value>
  void optional(std::string_view key, Value& value, const Value& absent) {
    const llvm::json::Value* found = object_.get(key);
    value = absent;
    if (found != nullptr && found->kind() != llvm::json::Value::Null) field(key, value);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw Fault(line_, fmt::format("the field \"{}\" {}", key_, problem));
  }

  llvm::StringRef text(const llvm::json::Value& from) const {
    const auto found = from.getAsString();
    if (!found) fail("must be a string");
    return *found;
  }

  template <class Enum>
  auto get(const llvm::json::Value& from, Enum& to) const -> decltype(wordsOf(to), void()) {
    const std::span<const std::string_view> words = wordsOf(to);
    const auto found = std::find(words.begin(), words.end(), std::string_view(text(from)));
    if (found == words.end()) fail("holds an unknown word");
    to = static_cast<Enum>(found - words.begin());
  }

  void get(const llvm::json::Value& from, std::string& to) const { to = text(from).str(); }

  void get(const llvm::json::Value& from, bool& to) const {
    const auto found = from.getAsBoolean();
    if (!found) fail("must be true or false");
    to = *found;
  }

  void get(const llvm::json::Value& from, std::int64_t& to) const {
    const auto found = from.getAsInteger();
    if (!found) fail("must be a whole number");
    to = *found;
    if (to >= -kLargestTime && to <= kLargestTime) return;
    constexpr std::array kUnbounded = {"objective", "seed", "cash", "income", "bound"};
    if (!llvm::is_contained(kUnbounded, key_)) fail("is out of range");
  }

  void get(const llvm::json::Value& from, model::Point& to) const {
    const llvm::json::Array* pair = from.getAsArray();
    if (pair == nullptr || pair->size() != 2) fail("must be a pair of numbers");
    to = {valueOr((*pair)[0].getAsNumber(), NAN), valueOr((*pair)[1].getAsNumber(), NAN)};
    if (!std::isfinite(to.x) || !std::isfinite(to.y)) fail("must be a pair of numbers");
  }

  template <class Item>
  void get(const llvm::json::Value& from, std::vector<Item>& to) const {
    const llvm::json::Array* items = from.getAsArray();
    if (items == nullptr) fail("must be a list of objects");
    for (const llvm::json::Value& item : *items) {
      if (item.getAsObject() == nullptr) fail("must be a list of objects");
      FieldReader fields(*item.getAsObject(), names_, line_);
      describe(to.emplace_back(), fields);
    }
  }

  template <class Tag>
  void get(const llvm::json::Value& from, Id<Tag>& to) const {
    to = names_.template find<Id<Tag>>(text(from));
    if (!to) fail("holds a name that the scenario does not have");
  }

  const llvm::json::Object& object_;
  NameIndex<Problem>& names_;
  std::size_t line_;
  std::string_view key_;
};

}  // namespace drsc::trace
