#pragma once

#include <cstddef>
#include <cstdio>
#include <memory>
#include <stdexcept>
#include <string>

// Opens, identifies and names input files.
namespace drsc::source {

inline constexpr std::size_t kLargestFile = std::size_t{256} << 20U;

// A file cannot be read or written. The message names it and the cause.
class IoError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A file, or standard input for "-". Throws IoError.
class InputFile {
 public:
  explicit InputFile(const std::string& path);

  // Appends the next block. False at the end.
  bool readMore(std::string& bytes);
  // Zero if unknown, as for a pipe.
  std::size_t size() const { return size_; }

 private:
  std::string path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> owned_ = {nullptr, std::fclose};
  std::FILE* file_ = stdin;
  std::size_t size_ = 0;
};

// The same for all paths to one file, whether or not it exists yet.
std::string identityOf(const std::string& path);

// How messages name the file at `path`.
std::string displayName(const std::string& path);

}  // namespace drsc::source
