#include "frontend/driver/bench/watch.h"

#include <fmt/format.h>
#include <llvm/Support/Path.h>
#include <sys/stat.h>
#include <unistd.h>

#include <set>

#include "frontend/source/files.h"
#include "runtime/model/digest.h"

namespace drsc::driver {
namespace {

// Empty if there is no such file, or if it is so fresh that an edit could leave its times alike.
std::string stampOf(const std::string& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0 || status.st_ctime + 2 >= time(nullptr)) return "";
  return fmt::format("{} {} {}.{}", status.st_ino, status.st_size, status.st_ctim.tv_sec,
                     status.st_ctim.tv_nsec);
}

std::string hashOfFile(const std::string& path) {
  // A program may be run by those who cannot read it.
  if (access(path.c_str(), R_OK) != 0) return stampOf(path);
  Digest digest;
  source::InputFile file(path == "-" ? "./-" : path);
  for (std::string block; file.readMore(block); block.clear()) digest.text(block);
  return digest.finish();
}

}  // namespace

Watch::Watch(const std::vector<std::string>& paths) {
  std::set<std::string> seen;
  std::set<std::string> entries;
  for (const std::string& path : paths) {
    if (!seen.insert(source::identityOf(path)).second) continue;
    files_.push_back({path, stampOf(path), hashOfFile(path)});
    entries.insert(llvm::sys::path::filename(path).str() + "/" + files_.back().hash);
  }
  Digest digest;
  for (const std::string& entry : entries) digest.text(entry);
  if (!entries.empty()) hash_ = digest.finish();
}

std::vector<std::string> Watch::paths() const {
  std::vector<std::string> paths;
  paths.reserve(files_.size());
  for (const File& file : files_) paths.push_back(file.path);
  return paths;
}

void Watch::check() const {
  for (const File& file : files_) {
    if ((file.stamp.empty() || stampOf(file.path) != file.stamp) &&
        hashOfFile(file.path) != file.hash) {
      throw source::IoError(fmt::format(
          "'{}' has changed during the study, which would mix two schedulers", file.path));
    }
  }
}

}  // namespace drsc::driver
