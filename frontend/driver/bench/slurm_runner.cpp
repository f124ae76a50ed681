#include <fcntl.h>
#include <fmt/format.h>
#include <llvm/Support/Program.h>
#include <unistd.h>

#include <filesystem>
#include <set>

#include "frontend/driver/bench/study.h"
#include "frontend/driver/output_file.h"
#include "stdlib/support/child.h"

namespace drsc::driver {
namespace {

namespace fs = std::filesystem;

// Each task runs the same study, but only its share of it.
void writeScript(const std::string& path, const SlurmRequest& request) {
  OutputFile script(path, {});
  script.stream() << "#!/bin/sh\ncd " << shellWord(fs::current_path().string()) << " || exit\nexec "
                  << shellWord(llvm::sys::fs::getMainExecutable("drsc", nullptr))
                  << fmt::format(" bench --share=\"$SLURM_ARRAY_TASK_ID/{}\"", request.shares);
  for (const std::string& argument : request.benchArguments)
    script.stream() << " \\\n  " << shellWord(argument);
  script.stream() << '\n';
  script.commit();
}

}  // namespace

void runOnSlurm(const Study& study, const Store& store, std::span<const std::size_t> pending,
                const SlurmRequest& request) {
  if (!llvm::sys::findProgramByName("sbatch"))
    throw UsageError("--slurm needs sbatch, which is not on the PATH");
  const std::string folder = fs::absolute(store.pathOf("slurm"));
  createFolder(folder);
  writeScript(folder + "/task.sh", request);
  std::set<std::size_t> tasks;
  for (const std::size_t index : pending) tasks.insert(index % request.shares);

  // The user's options come later, and so prevail.
  std::vector<std::string> command = {"sbatch",
                                      "--wait",
                                      "--requeue",
                                      "--job-name=drsc",
                                      "--chdir=" + folder,
                                      "--output=%A_%a.log",
                                      fmt::format("--array={}", fmt::join(tasks, ","))};
  command.insert(command.end(), request.sbatchOptions.begin(), request.sbatchOptions.end());
  command.push_back(folder + "/task.sh");
  const Descriptor nothing(open("/dev/null", O_RDONLY | O_CLOEXEC));
  Child sbatch(command, std::array{nothing.number(), STDERR_FILENO, STDERR_FILENO});

  ProgressBar progress(study.size());
  std::vector<std::size_t> missing(pending.begin(), pending.end());
  // Looking costs a shared file system something, so a large study is looked at less often.
  while (!sbatch.wait(std::chrono::steady_clock::now() +
                      std::chrono::milliseconds(1000 + missing.size()))) {
    if (!llvm::errs().is_displayed()) continue;
    std::erase_if(missing, [&](std::size_t index) { return store.find(study[index]).has_value(); });
    progress.show(study.size() - missing.size());
  }
}

}  // namespace drsc::driver
