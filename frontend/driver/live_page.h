// The page that `run --watch` keeps open in a browser.
#pragma once

#include <string>

namespace drsc::driver {

// A page from a file can neither fetch nor listen. So a frame around the run's page loads a small
// script again and again, which says when to show it anew. Each scenario has a folder for these in
// the user's cache, so a tab that is still open serves the next watch. Throws source::IoError.
class LivePage {
 public:
  // `page` is where the runs write theirs. If it is empty, that is in the same folder.
  LivePage(const std::string& scenario, std::string page);

  const std::string& page() const { return page_; }
  // Call after each run. If it failed, the frame keeps the last page and says so.
  void update(bool hasRun) const;
  // Says where it is and, for someone at a desktop's terminal, opens it.
  void present() const;

 private:
  std::string folder_;
  std::string page_;
};

}  // namespace drsc::driver
