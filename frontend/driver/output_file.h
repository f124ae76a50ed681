#pragma once

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/raw_ostream.h>

#include <optional>
#include <span>
#include <string>

namespace drsc::driver {

// A file that appears whole on commit(), or not at all. "-" is standard output. Throws
// source::IoError.
class OutputFile {
 public:
  // `taken` lists the files that must not be overwritten.
  OutputFile(std::string path, std::span<const std::string> taken);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  llvm::raw_ostream& stream() { return stream_ ? *stream_ : llvm::outs(); }
  void commit();

 private:
  void openTemporary(const llvm::sys::fs::file_status& existing);
  [[noreturn]] void fail(const std::string& why) const;

  std::string path_;
  std::string target_;  // behind any symbolic link
  std::optional<llvm::sys::fs::TempFile> temporary_;
  std::optional<llvm::raw_fd_ostream> stream_;
};

// With its parents. Throws source::IoError.
void createFolder(const std::string& path);

}  // namespace drsc::driver
