#include "frontend/driver/live_page.h"

#include <fmt/core.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Process.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/xxhash.h>

#include <chrono>

#include "frontend/driver/command.h"
#include "frontend/driver/output_file.h"
#include "frontend/lsp/protocol.h"
#include "frontend/source/files.h"

namespace drsc::embedded {
std::string_view livePageHtml();
}  // namespace drsc::embedded

namespace drsc::driver {
namespace {

void writeWhole(const std::string& path, std::string_view text) {
  OutputFile file(path, {});
  file.stream() << text;
  file.commit();
}

}  // namespace

LivePage::LivePage(const std::string& scenario, std::string page) : page_(std::move(page)) {
  llvm::SmallString<128> cache;
  if (!llvm::sys::path::cache_directory(cache))
    throw source::IoError("--watch needs a cache folder for its page; set XDG_CACHE_HOME");
  folder_ = fmt::format("{}/drsc/watch/{:016x}", cache.c_str(),
                        llvm::xxHash64(source::identityOf(scenario)));
  createFolder(folder_);
  writeWhole(folder_ + "/index.html", embedded::livePageHtml());
  if (page_.empty()) page_ = folder_ + "/run.html";
}

void LivePage::update(bool hasRun) const {
  // A URI has no quote or backslash.
  writeWhole(folder_ + "/state.js",
             fmt::format("show({{page: \"{}\", version: \"{}\", hasRun: {}}});\n",
                         lsp::uriOf(source::identityOf(page_)),
                         std::chrono::system_clock::now().time_since_epoch().count(), hasRun));
}

void LivePage::present() const {
  using llvm::sys::Process;
  const std::string uri = lsp::uriOf(source::identityOf(folder_ + "/index.html"));
  tell("watching", "each save runs it again, until Ctrl-C. The page is at " + uri);
  const bool hasDesktop = Process::GetEnv("DISPLAY") || Process::GetEnv("WAYLAND_DISPLAY");
  const auto opener = llvm::sys::findProgramByName("xdg-open");
  if (!Process::StandardOutIsDisplayed() || !hasDesktop || !opener) return;
  // In the shell's background, where Ctrl-C does not close the browser.
  llvm::sys::ExecuteAndWait("/bin/sh",
                            {"sh", "-c", R"("$0" "$1" >/dev/null 2>&1 &)", *opener, uri});
}

}  // namespace drsc::driver
