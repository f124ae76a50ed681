#include <fmt/core.h>

#include "frontend/driver/bench/study.h"

namespace drsc::driver {

using Clock = std::chrono::steady_clock;

ProgressBar::~ProgressBar() {
  if (doneAtFirst_) llvm::errs() << "\r\x1b[K";
}

void ProgressBar::show(std::size_t done) {
  constexpr std::size_t kWidth = 30;
  const Clock::time_point now = Clock::now();
  if (!llvm::errs().is_displayed() ||
      (doneAtFirst_ && now - lastShown_ < std::chrono::milliseconds(100)))
    return;
  lastShown_ = now;
  if (!doneAtFirst_) doneAtFirst_ = done;
  std::string line = fmt::format("\r[{:<{}}] {}/{} runs", std::string(kWidth * done / total_, '#'),
                                 kWidth, done, total_);
  if (done > *doneAtFirst_) {
    const auto left = std::chrono::duration_cast<std::chrono::seconds>(
                          (now - began_) / (done - *doneAtFirst_) * (total_ - done))
                          .count();
    line += fmt::format(", {}:{:02} left", left / 60, left % 60);
  }
  llvm::errs() << line + "\x1b[K";
}

}  // namespace drsc::driver
