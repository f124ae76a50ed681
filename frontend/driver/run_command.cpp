#include <fmt/core.h>

#include <limits>

#include "frontend/driver/command.h"
#include "frontend/driver/output_file.h"
#include "runtime/fleet/simulator.h"
#include "runtime/report/result.h"
#include "runtime/trace/writer.h"
#include "stdlib/schedulers/registry.h"

namespace drsc::driver {
namespace {

class RunCommand final : public Command {
 public:
  RunCommand() : Command("run", "Check a scenario, then play it against a scheduler") {}

  Exit run() override {
    if (path_.empty()) throw UsageError("name a scenario to run, or - for standard input");
    if (tracePath_ == "-" && json_)
      throw UsageError("--trace - and --json both write to standard output");
    const schedulers::Entry& entry = chooseScheduler();
    const schedulers::Options options = readOptions();

    Workspace workspace;
    const auto scenario = loadScenario(workspace, path_);
    if (!scenario) return Exit::BadInput;
    try {
      std::visit([&](const auto& problem) { play(problem, entry, options, workspace); }, *scenario);
    } catch (const fleet::SchedulerFailure& failure) {
      llvm::errs() << fmt::format("drsc: error: the scheduler '{}' failed {}\n", entry.name,
                                  failure.what());
      return Exit::SchedulerFailed;
    }
    return Exit::Done;
  }

 private:
  const schedulers::Entry& chooseScheduler() const {
    if (const schedulers::Entry* entry = schedulers::find(scheduler_)) return *entry;
    std::vector<std::string_view> names;
    for (const schedulers::Entry& entry : schedulers::all()) names.push_back(entry.name);
    throw UsageError(unknownChoice("scheduler", scheduler_, names));
  }

  schedulers::Options readOptions() const {
    constexpr auto kMost = static_cast<std::uint64_t>(std::numeric_limits<std::int64_t>::max());
    schedulers::Options options;
    options.seed = seed_.within(0, kMost).value_or(options.seed);
    options.iterations = iterations_.within(0, kMost);
    if (const auto limit = timeLimit_.within(1, kNumberLimit)) {
      options.timeLimit = std::chrono::milliseconds(*limit);
    }
    return options;
  }

  void play(const model::FleetProblem& problem, const schedulers::Entry& entry,
            const schedulers::Options& options, const Workspace& workspace) const {
    report::History history(problem);
    trace::Tee sinks;
    sinks.add(history);

    std::optional<OutputFile> traceFile;
    std::optional<trace::Writer> writer;
    if (tracePath_.getNumOccurrences() > 0) {
      traceFile.emplace(tracePath_, workspace.sources.paths);
      sinks.add(writer.emplace(problem,
                               trace::headerFor(problem, std::string(entry.name), options.seed),
                               traceFile->stream()));
    }

    fleet::simulate(problem, *entry.make(options), sinks);
    if (traceFile) traceFile->commit();

    const report::RunLabel label = {entry.name, options.seed};
    if (json_) {
      report::writeJson(history, label, llvm::outs());
    } else if (tracePath_ != "-") {
      report::writeSummary(history, label, llvm::outs());
    }
  }

  cl::opt<std::string> path_{cl::Positional, cl::desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> scheduler_{
      "scheduler", cl::desc("Who plans (default: lns); 'drsc schedulers' lists them"),
      cl::value_desc("NAME"), cl::init(std::string(schedulers::kDefault)), cl::sub(subcommand)};
  NumberOption seed_{subcommand, "seed", "N", "Seed for the scheduler's choices (default: 1)"};
  NumberOption timeLimit_{subcommand, "time-limit", "MS", "Milliseconds for each scheduler call"};
  NumberOption iterations_{subcommand, "iterations", "N", "Search steps for each scheduler call"};
  cl::opt<bool> json_{"json", cl::desc("Print the result as JSON"), cl::sub(subcommand)};
  cl::opt<std::string> tracePath_{"trace", cl::desc("Record the run, for 'drsc verify'"),
                                  cl::value_desc("FILE"), cl::sub(subcommand)};
};

}  // namespace

Command& runCommand() {
  static RunCommand command;
  return command;
}

}  // namespace drsc::driver
