#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

// The table of statements, with the form of each for messages and completion.
namespace drsc::syntax {

// A keyword that opens a statement.
struct Opener {
  enum class Home : std::uint8_t { TopLevel, Body };  // in a fleet; other kinds have no bodies

  std::size_t token;
  Home home;
  bool isReserved;
  std::string_view form;  // starts with the keyword

  std::string_view word() const { return form.substr(0, form.find(' ')); }
};

std::span<const Opener> allOpeners();
const Opener* findOpener(std::size_t token);

}  // namespace drsc::syntax
