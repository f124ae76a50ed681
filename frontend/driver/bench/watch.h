// The files that another program's results depend on, as they were when its study began.
#pragma once

#include <string>
#include <vector>

namespace drsc::driver {

class Watch {
 public:
  Watch() = default;
  // Throws source::IoError.
  explicit Watch(const std::vector<std::string>& paths);

  // A hash of their names and contents, but not of their folders. Empty if there are no files.
  const std::string& hash() const { return hash_; }
  std::vector<std::string> paths() const;
  // Throws source::IoError if the content of one has changed.
  void check() const;

 private:
  struct File {
    std::string path;
    std::string stamp;  // which spares reading it again
    std::string hash;
  };

  std::vector<File> files_;
  std::string hash_;
};

}  // namespace drsc::driver
