#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "frontend/import/csv/table.h"

// Finds which column of an incident log holds what.
namespace drsc::import::csv {

enum class Role : std::uint8_t { Date, Time, Latitude, Longitude, Type, Priority, Duration, Id };
inline constexpr std::array<std::string_view, 8> kRoleWords = {
    "date", "time", "latitude", "longitude", "type", "priority", "duration", "id"};

template <class Value>
using ByRole = std::array<Value, kRoleWords.size()>;

// In place of a column's name: the table has no such column, whatever its header suggests.
inline constexpr std::string_view kNoColumn = "none";

struct Layout {
  char separator = ',';
  Row header;
  ByRole<std::optional<std::size_t>> columns;

  std::optional<std::size_t> column(Role role) const {
    return columns[static_cast<std::size_t>(role)];
  }
};

// Finds the separator, the header below any title, and the columns. `names` holds those that the
// user has named. Throws diagnostics::Abandoned after an error.
Layout findLayout(Workspace& workspace, source::FileId file, const ByRole<std::string>& names,
                  bool onPlane);

// Lower-case words, without punctuation: "Rescue/Recovery" and "rescueRecovery" give the same two.
std::vector<std::string> wordsOf(std::string_view text);
std::string keyOf(std::string_view text);

}  // namespace drsc::import::csv
