#include "frontend/source/files.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>

namespace drsc::source {
namespace {

[[noreturn]] void failToRead(const std::string& path, int error) {
  throw IoError(fmt::format("cannot read '{}': {}", displayName(path),
                            std::generic_category().message(error)));
}

}  // namespace

InputFile::InputFile(const std::string& path) : path_(path) {
  if (path != "-") {
    owned_.reset(std::fopen(path.c_str(), "rb"));
    file_ = owned_.get();
    if (file_ == nullptr) failToRead(path, errno);
  }
  struct stat status = {};
  if (fstat(fileno(file_), &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::size_t>(status.st_size);
  }
}

bool InputFile::readMore(std::string& bytes) {
  std::array<char, 65536> block;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  const std::size_t count = std::fread(block.data(), 1, block.size(), file_);
  if (std::ferror(file_) != 0) failToRead(path_, errno);
  bytes.append(block.data(), count);
  return count > 0;
}

std::string identityOf(const std::string& path) {
  std::error_code error;
  const std::filesystem::path real =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
  return error ? path : real.string();
}

std::string displayName(const std::string& path) { return path == "-" ? "<stdin>" : path; }

}  // namespace drsc::source
