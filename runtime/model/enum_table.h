// Tables that are indexed by an enum, and that do not compile unless they have an entry for each of
// its values.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

namespace drsc {

// The compiler prints a value that has a name as "Kind::Base", and any other as "(Kind)7" or "7".
template <auto Value>
constexpr bool isEnumerator() {
  const std::string_view signature = __PRETTY_FUNCTION__;
  const char beforeDigits = signature[signature.find_last_not_of("0123456789]")];
  return beforeDigits != ')' && beforeDigits != ' ';
}

// The enum's values must count from zero.
template <class Enum, std::size_t Size>
inline constexpr bool kHasValues = isEnumerator<static_cast<Enum>(Size - 1)>() &&
                                   !isEnumerator<static_cast<Enum>(Size)>();

// Let the compiler count the entries, as std::to_array does: a size by hand pads with blanks.
template <class Enum, class Entry, std::size_t Size>
constexpr const Entry& entryFor(const std::array<Entry, Size>& table, Enum value) {
  static_assert(kHasValues<Enum, Size>, "the table needs one entry for each value of the enum");
  return table[static_cast<std::size_t>(value)];
}

// The same check, for a table that is passed on whole.
template <class Enum, class Entry, std::size_t Size>
constexpr std::span<const Entry> entriesFor(Enum /*any*/, const std::array<Entry, Size>& table) {
  return {&entryFor(table, Enum()), Size};
}

}  // namespace drsc
