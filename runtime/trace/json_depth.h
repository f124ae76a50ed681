#pragma once

#include <string_view>

// A guard for all JSON that comes from outside.
namespace drsc::trace {

// LLVM's JSON parser recurses without a limit, so ask this first.
inline bool nestsTooDeep(std::string_view json) {
  constexpr int kDeepest = 64;
  int depth = 0;
  bool inString = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const char c = json[i];
    if (c == '"') inString = !inString;
    if (inString) {
      if (c == '\\') ++i;
    } else if (c == '[' || c == '{') {
      if (++depth > kDeepest) return true;
    } else if (c == ']' || c == '}') {
      --depth;
    }
  }
  return false;
}

}  // namespace drsc::trace
