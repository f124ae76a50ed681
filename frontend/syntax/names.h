#pragma once

#include <string>
#include <string_view>

// The spelling of names: quotes, escapes, and what a name may hold.
namespace drsc::syntax {

struct NameValue {
  std::string text;
  const char* fault = nullptr;  // why it cannot be a name
};

// The name that a token spells, whether bare or in quotes.
NameValue readName(std::string_view token, bool isQuoted);

}  // namespace drsc::syntax
