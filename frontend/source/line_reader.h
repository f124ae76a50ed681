#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "frontend/source/files.h"

namespace drsc::source {

// Reads a file of any length a line at a time. Throws IoError.
class LineReader {
 public:
  explicit LineReader(const std::string& path);

  // Valid until the next call.
  std::optional<std::string_view> next();

 private:
  bool readMore();

  std::string path_;
  InputFile file_;
  std::string buffer_;
  std::size_t start_ = 0;
};

}  // namespace drsc::source
