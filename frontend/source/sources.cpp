#include "frontend/source/sources.h"

#include <llvm/Support/SourceMgr.h>

#include <algorithm>

namespace drsc::source {
namespace {

// Moves a position over `text`: forwards if `sign` is 1, and backwards if it is -1.
void advance(Position& position, std::string_view text, std::ptrdiff_t sign) {
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if ((byte & 0xC0U) == 0x80U) continue;
    position.column += sign;
    position.utf16Offset += byte >= 0xF0 ? 2 * sign : sign;
  }
}

unsigned bufferOf(FileId file) { return static_cast<unsigned>(file.index() + 1); }

}  // namespace

Sources::Sources() : lines_(std::make_unique<llvm::SourceMgr>()) {}
Sources::~Sources() = default;

FileId Sources::add(std::string name, std::string text) {
  const File& file = files_.emplace_back(File{std::move(name), std::move(text)});
  lines_->AddNewSourceBuffer(llvm::MemoryBuffer::getMemBuffer(file.text, file.name), {});
  return FileId(files_.size() - 1);
}

Span Sources::spanOf(FileId file, std::string_view part) const {
  const auto begin = static_cast<std::uint32_t>(part.data() - text(file).data());
  return {file, begin, begin + static_cast<std::uint32_t>(part.size())};
}

std::size_t Sources::startOfLine(FileId file, std::size_t line) const {
  const llvm::SMLoc start =
      lines_->FindLocForLineAndColumn(bufferOf(file), static_cast<unsigned>(line), 0);
  return static_cast<std::size_t>(start.getPointer() - text(file).data());
}

Position Sources::position(FileId file, std::size_t offset) const {
  const std::string_view all = text(file);
  const std::size_t line =
      lines_->FindLineNumber(llvm::SMLoc::getFromPointer(all.data() + offset), bufferOf(file));
  const auto lineStart = static_cast<std::uint32_t>(startOfLine(file, line));
  if (counted_.file != file || counted_.begin != lineStart) {
    counted_ = {file, lineStart, lineStart};
    countedPosition_ = {line, 1, 0};
  }
  const std::size_t from = std::min<std::size_t>(offset, counted_.end);
  const std::size_t to = std::max<std::size_t>(offset, counted_.end);
  advance(countedPosition_, all.substr(from, to - from), offset == to ? 1 : -1);
  counted_.end = static_cast<std::uint32_t>(offset);
  return countedPosition_;
}

}  // namespace drsc::source
