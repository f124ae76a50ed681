#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source/files.h"

// Input that comes in lines, such as a trace.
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

// A file's lines in memory, so that even a pipe can be read twice.
class KeptLines {
 public:
  explicit KeptLines(const std::string& path) {
    for (LineReader reader(path); const auto line = reader.next();) lines_.emplace_back(*line);
  }

  // Gives the next line at each call, as LineReader does.
  std::function<std::optional<std::string_view>()> fromStart() const {
    return [this, next = lines_.begin()]() mutable {
      return next == lines_.end() ? std::nullopt : std::optional<std::string_view>(*next++);
    };
  }

 private:
  std::vector<std::string> lines_;
};

}  // namespace drsc::source
