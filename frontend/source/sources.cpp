#include "frontend/source/sources.h"

#include <llvm/Support/SourceMgr.h>

#include <algorithm>

namespace drsc::source {
namespace {

std::size_t countCodePoints(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), [](char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
  }));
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
    countedColumn_ = 1;
  }
  if (offset >= counted_.end) {
    countedColumn_ += countCodePoints(all.substr(counted_.end, offset - counted_.end));
  } else {
    countedColumn_ -= countCodePoints(all.substr(offset, counted_.end - offset));
  }
  counted_.end = static_cast<std::uint32_t>(offset);
  return {line, countedColumn_};
}

}  // namespace drsc::source
