#pragma once

#include <string>
#include <string_view>

namespace drsc::syntax {

struct NameValue {
  std::string text;
  const char* fault = nullptr;  // why it cannot be a name
};

// The name that a token spells, whether bare or in quotes.
NameValue readName(std::string_view token, bool isQuoted);

}  // namespace drsc::syntax
