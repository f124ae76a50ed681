#include <fmt/core.h>
#include <llvm/Support/Path.h>

#include <set>

#include "frontend/driver/command.h"
#include "frontend/driver/output_file.h"
#include "frontend/import/csv/dates.h"
#include "frontend/source/files.h"
#include "runtime/fleet/simulator.h"
#include "runtime/report/html/page.h"
#include "runtime/report/kml.h"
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
    checkOutputs();
    const schedulers::Entry& entry = chooseScheduler();
    const schedulers::Options options = readOptions(entry);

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
    std::vector<std::string_view> names;
    for (const schedulers::Entry& entry : schedulers::all()) names.push_back(entry.name);
    return schedulers::all()[choose("scheduler", scheduler_, names)];
  }

  schedulers::Options readOptions(const schedulers::Entry& entry) const {
    schedulers::Options options;
    options.seed = seed_.within(0, kLargestSeed).value_or(options.seed);
    options.iterations = iterations_.within(0, kLargestSeed);
    if (const auto limit = timeLimit_.within(1, kNumberLimit)) {
      options.timeLimit = std::chrono::milliseconds(*limit);
    }
    if (weights_.getNumOccurrences() > 0) {
      const auto [removed, reallocated] = llvm::StringRef(weights_).split(',');
      options.weights = {
          static_cast<std::int64_t>(parseNumber(weights_, removed, 0, 1'000'000)),
          static_cast<std::int64_t>(parseNumber(weights_, reallocated, 0, 1'000'000))};
    }
    for (const llvm::StringRef text : ownOptions_) readOwnOption(entry, text, options);
    return options;
  }

  static void readOwnOption(const schedulers::Entry& entry, llvm::StringRef text,
                            schedulers::Options& options) {
    if (entry.options.empty())
      throw UsageError(fmt::format("the scheduler '{}' has no options", entry.name));
    const auto [name, value] = text.split('=');
    std::vector<std::string_view> names;
    for (const schedulers::OptionKind& kind : entry.options) names.push_back(kind.name);
    const schedulers::OptionKind& kind =
        entry.options[choose(fmt::format("option of {}", entry.name), name, names)];
    double& number = options.values[kind.name];
    if (!kind.words.empty()) {
      number =
          static_cast<double>(choose(kind.name, value, {kind.words.data(), kind.words.size()}));
    } else if (value.getAsDouble(number) || !(number >= 0 && number <= kNumberLimit)) {
      throw UsageError(fmt::format("the option '{}' takes a number from 0 to 10^12", kind.name));
    }
  }

  void checkOutputs() const {
    std::set<std::string> seen;
    if (json_) seen.insert("-");
    for (const auto* option : {&tracePath_, &htmlPath_, &kmlPath_}) {
      if (option->getNumOccurrences() == 0) continue;
      const std::string& path = *option;
      if (!seen.insert(path == "-" ? path : source::identityOf(path)).second) {
        throw UsageError(
            fmt::format("--{} writes to the same place as another output", option->ArgStr.str()));
      }
    }
  }

  std::int64_t readEpoch() const {
    const auto date = import::csv::readDate(epoch_.getValue());
    if (!date || date->readings[0] != date->readings[2] || !date->readings[0]) {
      throw UsageError("--epoch takes a date such as 2022-04-01 or 2022-04-01T06:00Z");
    }
    return *date->readings[0] * import::csv::kSecondsPerDay + (date->clock ? date->clock->from : 0);
  }

  void play(const model::FleetProblem& problem, const schedulers::Entry& entry,
            const schedulers::Options& options, const Workspace& workspace) const {
    if (const std::string why = entry.whyNot == nullptr ? "" : entry.whyNot(problem);
        !why.empty()) {
      throw UsageError(
          fmt::format("the scheduler '{}' cannot run this problem: {}", entry.name, why));
    }
    // Opened first, so that a bad path does not waste a long run.
    const auto open = [&](const cl::opt<std::string>& path) {
      return path.getNumOccurrences() == 0
                 ? nullptr
                 : std::make_unique<OutputFile>(path, workspace.sources.paths);
    };
    const std::int64_t epoch = readEpoch();
    if (!kmlPath_.empty() && problem.declarations.space != model::Space::Earth) {
      throw UsageError("--kml needs a scenario on earth; --html shows a plane");
    }
    const auto traceFile = open(tracePath_);
    const auto htmlFile = open(htmlPath_);
    const auto kmlFile = open(kmlPath_);

    report::History history(problem);
    std::optional<trace::Writer> writer;
    std::optional<report::Chronicle> chronicle;
    trace::Tee sinks;
    sinks.add(history);
    if (htmlFile) sinks.add(chronicle.emplace(problem));
    if (traceFile) {
      sinks.add(writer.emplace(problem,
                               trace::headerFor(problem, std::string(entry.name), options.seed),
                               traceFile->stream()));
    }
    fleet::simulate(problem, *entry.make(options), sinks);

    const std::string title = llvm::sys::path::filename(source::displayName(path_)).str();
    const report::RunLabel label = {entry.name, options.seed, title, options.weights};
    if (htmlFile) report::writeHtml(history, *chronicle, label, htmlFile->stream());
    if (kmlFile && !report::writeKml(history, label, epoch, kmlFile->stream())) {
      throw UsageError("--kml cannot show times outside the years 1 to 9999");
    }
    for (OutputFile* file : {traceFile.get(), htmlFile.get(), kmlFile.get()}) {
      if (file != nullptr) file->commit();
    }
    if (json_) {
      report::writeJson(history, label, llvm::outs());
    } else if (tracePath_ != "-" && htmlPath_ != "-" && kmlPath_ != "-") {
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
  cl::list<std::string> ownOptions_{
      "option", cl::desc("An option of the scheduler; 'drsc schedulers' lists them"),
      cl::value_desc("NAME=VALUE"), cl::sub(subcommand)};
  cl::opt<std::string> weights_{"perturbation-weights",
                                cl::desc("For a removed and a reallocated task (default: 3,2)"),
                                cl::value_desc("W1,W2"), cl::sub(subcommand)};
  cl::opt<bool> json_{"json", cl::desc("Print the result as JSON"), cl::sub(subcommand)};
  cl::opt<std::string> tracePath_{"trace", cl::desc("Record the run, for 'drsc verify'"),
                                  cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> htmlPath_{"html", cl::desc("Write a page that replays the run"),
                                 cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> kmlPath_{"kml", cl::desc("Write an animation for Google Earth"),
                                cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> epoch_{"epoch",
                              cl::desc("The date of time 0 in the KML (default: 2000-01-01)"),
                              cl::value_desc("DATE"), cl::init("2000-01-01"), cl::sub(subcommand)};
};

}  // namespace

Command& runCommand() {
  static RunCommand command;
  return command;
}

}  // namespace drsc::driver
