// Turns the other encodings that we read into UTF-8. iconv cannot do it: in a statically linked
// program it has no tables.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace drsc::source {

struct WideEncoding {
  std::string_view name;
  std::size_t unitSize = 2;
  bool isBigEndian = false;
};

// Each converts as much as is valid, and returns whether that was all.
bool convertWide(const WideEncoding& encoding, std::string& bytes);
bool convertWindows1252(std::string& bytes);

}  // namespace drsc::source
