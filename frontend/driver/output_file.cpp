#include "frontend/driver/output_file.h"

#include <fmt/core.h>
#include <llvm/Support/Path.h>
#include <unistd.h>

#include "frontend/source/files.h"

namespace drsc::driver {

namespace fs = llvm::sys::fs;

OutputFile::OutputFile(std::string path, std::span<const std::string> taken)
    : path_(std::move(path)), target_(path_) {
  if (path_ == "-" || path_ == "/dev/stdout") return;
  fs::file_status existing;
  const bool exists = !fs::status(path_, existing);
  if (exists && !fs::is_regular_file(existing)) {
    // A device or a pipe cannot be replaced, only written to.
    std::error_code error;
    stream_.emplace(path_, error);
    if (error) fail(error.message());
    return;
  }
  for (const std::string& input : taken) {
    if (exists && fs::equivalent(input, path_)) fail("it is an input of this command");
  }
  llvm::SmallString<256> real;
  if (exists && !fs::real_path(path_, real)) target_ = real.str();
  if (exists && !fs::can_write(target_)) fail("Permission denied");
  openTemporary(existing);
}

void OutputFile::openTemporary(const fs::file_status& existing) {
  // LLVM replaces each '%' of the pattern, so a folder with one in its name is reached by handle.
  llvm::SmallString<256> pattern(llvm::sys::path::parent_path(target_));
  if (pattern.count('%') > 0) {
    int folder = -1;
    if (const std::error_code error = fs::openFileForRead(pattern, folder)) fail(error.message());
    pattern = fmt::format("/proc/self/fd/{}", folder);
  }
  llvm::sys::path::append(pattern, ".drsc-%%%%%%%%.tmp");
  auto created = fs::TempFile::create(pattern);
  if (!created) fail(llvm::toString(created.takeError()));
  temporary_ = std::move(*created);
  if (fs::exists(existing)) fs::setPermissions(temporary_->FD, existing.permissions());
  stream_.emplace(temporary_->FD, /*shouldClose=*/false);
}

OutputFile::~OutputFile() {
  if (stream_) {
    stream_->flush();
    stream_->clear_error();
    stream_.reset();
  }
  if (temporary_) llvm::consumeError(temporary_->discard());
}

void OutputFile::commit() {
  if (!stream_) return;
  stream_->flush();
  if (stream_->has_error()) fail(stream_->error().message());
  if (!temporary_) return;
  if (fsync(temporary_->FD) != 0) fail(std::generic_category().message(errno));
  // TempFile::keep would fall back on copying, which can leave half a file.
  if (const std::error_code error = fs::rename(temporary_->TmpName, target_)) fail(error.message());
  llvm::consumeError(temporary_->keep());
  temporary_.reset();
}

void OutputFile::fail(const std::string& why) const {
  throw source::IoError(fmt::format("cannot write '{}': {}", path_, why));
}

void createFolder(const std::string& path) {
  if (const std::error_code error = fs::create_directories(path, true, fs::all_all)) {
    throw source::IoError(fmt::format("cannot create '{}': {}", path, error.message()));
  }
}

}  // namespace drsc::driver
