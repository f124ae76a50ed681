#include "frontend/driver/rerun.h"

#include <llvm/Support/FileSystem.h>

#include <map>
#include <thread>
#include <tuple>
#include <utility>

namespace drsc::driver {
namespace {

// Files are polled: that works on every file system, and for editors that save by renaming.
constexpr std::chrono::milliseconds kBetweenLooks(100);

// Nothing for a file that is not there.
using SaveMark =
    std::optional<std::tuple<llvm::sys::fs::UniqueID, std::uint64_t, llvm::sys::TimePoint<>>>;
using SaveMarks = std::map<std::string, SaveMark>;

SaveMark saveMarkOf(const std::string& path) {
  llvm::sys::fs::file_status status;
  if (llvm::sys::fs::status(path, status)) return std::nullopt;
  return std::tuple(status.getUniqueID(), status.getSize(), status.getLastModificationTime());
}

// Returns the name of a file that has changed, once all have been still for a look.
std::string awaitSave(SaveMarks marks) {
  std::string saved;
  for (bool isStill = false; saved.empty() || !isStill;) {
    std::this_thread::sleep_for(kBetweenLooks);
    isStill = true;
    for (auto& [path, mark] : marks) {
      const SaveMark now = saveMarkOf(path);
      if (std::exchange(mark, now) == now) continue;
      saved = path;
      isStill = false;
    }
  }
  return saved;
}

}  // namespace

Exit rerunOnSave(const LivePage& page, llvm::function_ref<Exit(Workspace&)> run) {
  for (bool isFirst = true;; isFirst = false) {
    SaveMarks marks;
    Workspace workspace;
    // This is asked just before a file is read, so a save during the run is not missed.
    workspace.unsavedText = [&](const std::string& path) -> const std::string* {
      marks.emplace(path, saveMarkOf(path));
      return nullptr;
    };
    bool hasRun = false;
    try {
      hasRun = run(workspace) == Exit::Done;
    } catch (const std::runtime_error& error) {
      if (isFirst) throw;
      tell("error", error.what());
    }
    llvm::outs().flush();
    if (llvm::outs().has_error()) return Exit::UsageOrIo;
    for (const std::string& path : workspace.sources.paths) marks.emplace(path, saveMarkOf(path));
    page.update(hasRun);
    if (isFirst) page.present();
    const std::string saved = awaitSave(std::move(marks));
    llvm::errs() << '\n';
    tell("watching", saved + " has changed");
  }
}

}  // namespace drsc::driver
