#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/model/id.h"

namespace llvm {
class SourceMgr;
}

// Places in text: what syntax and diagnostics point at, and its line and column.
namespace drsc::source {

using FileId = Id<struct SourceFile>;

// A range of bytes in a file's decoded text.
struct Span {
  FileId file;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  bool holds(Span other) const {
    return file == other.file && begin <= other.begin && other.end <= end;
  }
  Span through(Span last) const { return {file, begin, last.end}; }
};

struct Position {
  std::size_t line = 0;         // from 1
  std::size_t column = 0;       // from 1, in code points
  std::size_t utf16Offset = 0;  // from the start of the line, as editors count
};

// The text of every file that a command has read.
class Sources {
 public:
  Sources();
  ~Sources();

  // `text` must be valid UTF-8 with LF line ends.
  FileId add(std::string name, std::string text);

  FileId nextFile() const { return FileId(files_.size()); }
  const std::string& name(FileId file) const { return files_[file.index()].name; }
  std::string_view text(FileId file) const { return files_[file.index()].text; }
  std::string_view text(Span span) const {
    return text(span.file).substr(span.begin, span.end - span.begin);
  }
  Span spanOf(FileId file, std::string_view part) const;

  Position position(FileId file, std::size_t offset) const;
  std::size_t startOfLine(FileId file, std::size_t line) const;

  // The files on disk among them, which no output may overwrite.
  std::vector<std::string> paths;

 private:
  struct File {
    std::string name;
    std::string text;
  };

  std::deque<File> files_;
  std::unique_ptr<llvm::SourceMgr> lines_;

  // The last answer, so that many places on one long line do not each count from its start.
  mutable Span counted_;
  mutable Position countedPosition_;
};

}  // namespace drsc::source
