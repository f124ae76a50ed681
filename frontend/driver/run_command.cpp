#include <fmt/core.h>
#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/Path.h>

#include <set>

#include "frontend/driver/command_files.h"
#include "frontend/driver/forecast_flags.h"
#include "frontend/driver/lasting.h"
#include "frontend/driver/output_file.h"
#include "frontend/driver/rerun.h"
#include "frontend/driver/scheduler_choice.h"
#include "frontend/driver/variant_flags.h"
#include "frontend/import/csv/dates.h"
#include "frontend/source/line_reader.h"
#include "runtime/report/fleet/kml.h"
#include "runtime/report/fleet/tasks_csv.h"
#include "runtime/report/play.h"
#include "stdlib/schedulers/fleet/hindsight/hindsight.h"
#include "stdlib/schedulers/replay.h"

namespace drsc::driver {
namespace {

constexpr std::uint64_t kMostJobs = 256;

bool isOnEarth(const model::FleetProblem& problem) {
  return problem.declarations.space == model::Space::Earth;
}
bool isOnEarth(const auto& /*problem*/) { return false; }

class RunCommand final : public Command {
 public:
  RunCommand() : Command("run", "Check a scenario, then play it against a scheduler") {}

  Exit run() override {
    if (path_.empty()) throw UsageError("name a scenario to run, or - for standard input");
    checkOutputs();
    const SchedulerChoice choice = readChoice();
    schedulers::Options options = limits_.read();
    options.seed = seed_.within(0, kLargestSeed).value_or(options.seed);
    options.jobs = jobs_.within(1, kMostJobs).value_or(1);

    const auto once = [&](Workspace& workspace) { return loadAndPlay(workspace, choice, options); };
    if (!watch_) {
      Workspace workspace;
      return once(workspace);
    }
    if (path_ == "-" || replayPath_ == "-" || htmlPath_ == "-")
      throw UsageError("--watch needs files, so the scenario, --replay and --html cannot be -");
    const LivePage page(path_, htmlPath_);
    if (htmlPath_.getNumOccurrences() == 0) htmlPath_.addOccurrence(0, "html", page.page());
    return rerunOnSave(page, once);
  }

 private:
  Exit loadAndPlay(Workspace& workspace, const SchedulerChoice& choice,
                   schedulers::Options options) const {
    const auto& scenario = lastingSlot<model::Scenario>() = load(workspace);
    if (!scenario) return Exit::BadInput;
    if (choice.external) {
      const CommandFiles files = filesOfCommand(choice.external->command);
      llvm::append_range(workspace.sources.paths, files.programs);
      llvm::append_range(workspace.sources.paths, files.others);
    }
    auto forecast = forecast_.read();
    if (!forecast) return Exit::BadInput;
    llvm::append_range(workspace.sources.paths, forecast->inputs);
    options.forecast = std::visit(
        [&](const auto& problem) {
          return forecast->forRunOf(problem, ForecastSources::IfOwn::Refuse);
        },
        *scenario);
    if (options.forecast)
      forecast->warn(std::get<model::FleetProblem>(*scenario), shownName(path_));
    if (options.forecast && (choice.external || !choice.name.empty()) && !choice.readsForecast())
      tell("warning", "this scheduler does not read the forecast");
    std::optional<source::KeptLines> recorded;
    if (replayPath_.getNumOccurrences() > 0) {
      workspace.sources.paths.push_back(replayPath_);
      if (!auditTrace(*scenario, replayPath_, recorded.emplace(replayPath_).fromStart()))
        return Exit::BadInput;
    }
    return std::visit(
        [&](const auto& problem) { return play(problem, choice, options, recorded, workspace); },
        *scenario);
  }

  // The workspace gets only the files' paths, as a long run can use the memory of their text.
  std::optional<model::Scenario> load(Workspace& workspace) const {
    Workspace reading;
    reading.unsavedText = workspace.unsavedText;
    reading.variant = variant_.read();
    const auto passOnPaths =
        llvm::make_scope_exit([&] { workspace.sources.paths.swap(reading.sources.paths); });
    return loadScenario(reading, path_);
  }

  std::array<const cl::opt<std::string>*, 5> outputs() const {
    return {&tracePath_, &htmlPath_, &kmlPath_, &csvPath_, &lpPath_};
  }

  SchedulerChoice readChoice() const {
    if (scheduler_.getNumOccurrences() + command_.getNumOccurrences() +
            replayPath_.getNumOccurrences() >
        1) {
      throw UsageError("give only one of --scheduler, --scheduler-command and --replay");
    }
    if (replayPath_.getNumOccurrences() > 0 &&
        (seed_.isGiven() || !ownOptions_.empty() || lpPath_.getNumOccurrences() > 0 ||
         forecast_.isGiven())) {
      throw UsageError(
          "--replay decides nothing anew, so it takes no --seed, --option, --forecast or "
          "--emit-lp");
    }
    if (path_ == "-" && replayPath_ == "-") throw UsageError("only one file can be standard input");
    SchedulerChoice choice = {scheduler_, {ownOptions_.begin(), ownOptions_.end()}};
    if (command_.getNumOccurrences() > 0) choice.external = limits_.external(command_);
    choice.hasForecast = forecast_.isGiven();
    choice.checkName();
    return choice;
  }

  void checkOutputs() const {
    std::set<std::string> seen;
    if (json_) seen.insert("-");
    for (const auto* option : outputs()) {
      if (option->getNumOccurrences() == 0) continue;
      const std::string& path = *option;
      if (!seen.insert(path == "-" ? path : source::behindLinks(path)).second) {
        throw UsageError(
            fmt::format("--{} writes to the same place as another output", option->ArgStr.str()));
      }
    }
    if (hindsight_ && !json_ && !printsSummary())
      throw UsageError("--hindsight adds to the result, whose place an output named - has taken");
  }

  template <class Problem>
  std::int64_t readEpoch(const Problem& problem) const {
    if constexpr (std::is_same_v<Problem, model::FleetProblem>) {
      const model::Epoch own = problem.declarations.epoch;
      if (own && epoch_.getNumOccurrences() == 0) return *own * model::kSecondsPerDay;
    }
    const auto date = import::csv::readDate(epoch_.getValue());
    if (!date || date->readings[0] != date->readings[2] || !date->readings[0]) {
      throw UsageError("--epoch takes a date such as 2022-04-01 or 2022-04-01T06:00Z");
    }
    return *date->readings[0] * import::csv::kSecondsPerDay + (date->clock ? date->clock->from : 0);
  }

  bool printsSummary() const {
    return !json_ && llvm::none_of(outputs(), [](const auto* path) { return *path == "-"; });
  }

  void printResult(const auto& history, const report::RunLabel& label) const {
    if (json_) report::writeJson(history, label, llvm::outs());
    if (printsSummary()) report::writeSummary(history, label, llvm::outs());
  }

  void printResult(const report::History& history, const report::RunLabel& label) const {
    std::optional<report::Attainment> best;
    if (hindsight_) {
      const schedulers::Hindsight found = schedulers::findHindsight(
          history.problem, label.seed, report::Attainment{history.objective, history.broken});
      if (!found.failure.empty()) tell("warning", "a try for --hindsight failed " + found.failure);
      best = found.attained;
    }
    if (json_) report::writeJson(history, label, best, llvm::outs());
    if (!printsSummary()) return;
    report::writeSummary(history, label, llvm::outs());
    if (best) report::writeHindsight(history, *best, llvm::outs());
  }

  template <class Problem>
  Exit play(const Problem& problem, const SchedulerChoice& choice, schedulers::Options options,
            const std::optional<source::KeptLines>& recorded, const Workspace& workspace) const {
    constexpr bool kHasMap = std::is_same_v<Problem, model::FleetProblem>;
    const std::int64_t epoch = readEpoch(problem);
    if (!kmlPath_.empty() && !isOnEarth(problem))
      throw UsageError("--kml needs a fleet on earth; --html shows any run");
    if (!kHasMap && csvPath_.getNumOccurrences() > 0)
      throw UsageError("--csv needs a fleet; --json lists the tasks of any run");
    if (hindsight_ && !kHasMap) throw UsageError("--hindsight is only for a fleet");
    // Opened first, so that a bad path does not waste a long run.
    const auto open = [&](const cl::opt<std::string>& path) {
      return path.getNumOccurrences() == 0
                 ? nullptr
                 : std::make_unique<OutputFile>(path, workspace.sources.paths);
    };
    const auto traceFile = open(tracePath_);
    const auto htmlFile = open(htmlPath_);
    const auto kmlFile = open(kmlPath_);
    const auto csvFile = open(csvPath_);
    const auto lpFile = open(lpPath_);
    if (lpFile) {
      // At once, since the model serves whoever lacks the solver.
      options.onModel = [&](std::string_view model) {
        lpFile->stream() << model;
        try {
          lpFile->commit();
        } catch (const source::IoError& error) {
          throw Refusal(error.what());
        }
      };
    }

    std::optional<trace::Reader<Problem>> reader;
    std::size_t planLine = 0;
    schedulers::Named<Problem> chosen = {command_};
    try {
      if (recorded) {
        reader.emplace(problem, recorded->fromStart());
        chosen = {reader->header().scheduler, schedulers::makeReplay(problem, *reader, planLine)};
        options.seed = reader->header().seed;
      } else {
        chosen = choice.make(problem, options);
      }
      const std::string title = llvm::sys::path::filename(source::displayName(path_)).str();
      const report::RunLabel label = {chosen.name, options.seed, title, options.weights};
      const auto& history =
          lastingSlot<decltype(report::historyOf(problem))>().emplace(report::play(
              problem, *chosen.scheduler, label, traceFile ? &traceFile->stream() : nullptr,
              htmlFile ? &htmlFile->stream() : nullptr));
      if constexpr (kHasMap) {
        if (kmlFile && !report::writeKml(history, label, epoch, kmlFile->stream())) {
          throw UsageError("--kml cannot show times outside the years 1 to 9999");
        }
        if (csvFile) report::writeTasksCsv(history, csvFile->stream());
      }
      for (OutputFile* file : {traceFile.get(), htmlFile.get(), kmlFile.get(), csvFile.get()}) {
        if (file != nullptr) file->commit();
      }
      printResult(history, label);
    } catch (const SchedulerFailure& failure) {
      // The audit tests only what was carried out, and the simulator every plan.
      if (reader) {
        printTraceFault(replayPath_, {planLine, fmt::format("no run can have recorded this: {}",
                                                            failure.what())});
        return Exit::BadInput;
      }
      tell("error", fmt::format("the scheduler '{}' failed {}", chosen.name, failure.what()));
      return Exit::SchedulerFailed;
    }
    return Exit::Done;
  }

  cl::opt<std::string> path_{cl::Positional, cl::desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> scheduler_{
      "scheduler", cl::desc("Who plans; 'drsc schedulers' lists them, and the defaults"),
      cl::value_desc("NAME"), cl::sub(subcommand)};
  cl::opt<std::string> command_{"scheduler-command",
                                cl::desc("Let another program plan, by JSON Lines"),
                                cl::value_desc("COMMAND"), cl::sub(subcommand)};
  cl::opt<std::string> replayPath_{"replay", cl::desc("Repeat the decisions of a recorded run"),
                                   cl::value_desc("TRACE"), cl::sub(subcommand)};
  NumberOption seed_{subcommand, "seed", "N", "Seed for the scheduler's choices (default: 1)"};
  NumberOption jobs_{subcommand, "jobs", "N",
                     "With a time limit, the searches that lns runs at once (default: 1)"};
  LimitFlags limits_{subcommand};
  cl::list<std::string> ownOptions_{
      "option", cl::desc("An option of the scheduler; 'drsc schedulers' lists them"),
      cl::value_desc("NAME=VALUE"), cl::sub(subcommand)};
  ForecastFlags forecast_{subcommand};
  cl::opt<bool> hindsight_{"hindsight",
                           cl::desc("Add the best objective that is found with the future known"),
                           cl::sub(subcommand)};
  VariantFlags variant_{subcommand};
  cl::opt<bool> watch_{"watch", cl::desc("Run again at each save, and keep a page up to date"),
                       cl::sub(subcommand)};
  cl::opt<bool> json_{"json", cl::desc("Print the result as JSON"), cl::sub(subcommand)};
  cl::opt<std::string> tracePath_{"trace", cl::desc("Record the run, for 'drsc verify'"),
                                  cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> htmlPath_{"html", cl::desc("Write a page that replays the run"),
                                 cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> kmlPath_{"kml", cl::desc("Write an animation for Google Earth"),
                                cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> csvPath_{"csv", cl::desc("Write a fleet's tasks, for a spreadsheet"),
                                cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> lpPath_{"emit-lp", cl::desc("Write the scheduler's integer program"),
                               cl::value_desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> epoch_{
      "epoch", cl::desc("The date of time 0 in the KML (default: the file's, or 2000-01-01)"),
      cl::value_desc("DATE"), cl::init("2000-01-01"), cl::sub(subcommand)};
};

}  // namespace

Command& runCommand() {
  static RunCommand command;
  return command;
}

}  // namespace drsc::driver
