#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Numbers as people write them in cells. Each gives nothing if the text is not one.
namespace drsc::import::csv {

// In lower case, with plain dashes and spaces. Empty if far too long for a number or a date.
std::string simplified(std::string_view text);

// With a decimal point or a decimal comma.
std::optional<double> readDecimal(std::string_view text);

// Whether the mark in "1,234" or "1.234" could group thousands, in a table with this separator.
bool mayGroupThousands(std::string_view text, char separator);

// Signed decimal degrees, or degrees, minutes and seconds. `poles` is "ns" or "ew".
std::optional<double> readDegrees(std::string_view text, std::string_view poles);

// The seconds in "h", "min", "hours" and the like.
std::optional<std::int64_t> readUnit(std::string_view word);

// In seconds, from a duration that has its own unit: "1:30", "1.5 h", "1h30", "2 hours 5 min".
std::optional<double> readSpelledDuration(std::string_view text);

}  // namespace drsc::import::csv
