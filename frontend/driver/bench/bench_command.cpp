#include <fmt/format.h>

#include <set>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/bench/dates.h"
#include "frontend/driver/bench/study.h"
#include "frontend/driver/bench/suite_flags.h"
#include "frontend/driver/output_file.h"
#include "frontend/source/files.h"

namespace drsc::driver {
namespace {

using experiment::Outcome;

constexpr std::size_t kUsualSlurmTasks = 100;

std::string listOfFiles(std::vector<std::string> paths) {
  for (std::string& path : paths) path = fmt::format("'{}'", path);
  return paths.empty() ? "no file" : diagnostics::chainOf(paths, ", ");
}

void sayWhatIsWatched(const Study& study) {
  for (const Study::Contender& contender : study.contenders) {
    if (!contender.choice.external) continue;
    tell("note",
         fmt::format(
             "watching {} for changes to {}{}; --watch adds more",
             listOfFiles(contender.watch.paths()), diagnostics::inQuotes(contender.label),
             contender.unwatched.empty() ? "" : ", but not " + listOfFiles(contender.unwatched)));
  }
}

class BenchCommand final : public Command {
 public:
  BenchCommand()
      : Command("bench", "Compare schedulers, or variants, on many scenarios and seeds") {}

  Exit run() override {
    if (folder_.empty() || folder_ == "-")
      throw UsageError("name a folder for the results with --out");
    if (!sbatchOptions_.empty() && !usesSlurm_) throw UsageError("--sbatch needs --slurm");
    const auto jobs = jobs_.within(1, 1000);
    Study study;
    if (!describe(study)) return Exit::BadInput;
    sayWhatIsWatched(study);
    Store store(folder_);
    createFolder(folder_);
    store.adoptUnwatchedRuns(study);
    if (share_.empty()) store.noteScenarios(study);

    std::vector<std::size_t> pending = findPending(study, store);
    if (usesSlurm_ && !pending.empty() && awaitEarlierTasks(study, store, pending))
      pending = findPending(study, store);
    if (share_.empty() && pending.size() < study.size()) {
      tell("note", fmt::format("{} of the {} runs are already stored",
                               study.size() - pending.size(), study.size()));
    }
    if (!usesSlurm_) {
      runLocally(study, store, pending, jobs.value_or(1));
    } else if (!pending.empty()) {
      runOnSlurm(study, store, pending,
                 {jobs.value_or(kUsualSlurmTasks), argumentsForTasks(), sbatchOptions_});
    }
    return share_.empty() ? report(study, store) : Exit::Done;
  }

 private:
  bool describe(Study& study) const {
    study.seeds = readSeeds();
    study.results.seeds = study.seeds.size();
    const schedulers::Options common = limits_.read();
    if (!suite_.fill(study, folder_) || !readForecast(study)) return false;
    if (breakdown_ && study.results.kind != model::FleetProblem::kKind)
      throw UsageError("--breakdown is only for a fleet");
    study.hasBreakdown = breakdown_;
    if (!readDates(dates_, study)) return false;

    std::vector<std::pair<std::string, std::string>> externals;
    for (const llvm::StringRef external : externals_) {
      const auto [name, command] = external.split('=');
      if (name.empty() || command.empty() || name.find_first_of(":, ") != llvm::StringRef::npos) {
        throw UsageError("--external takes NAME=COMMAND, as in: --external 'mine=python3 mine.py'");
      }
      externals.emplace_back(name, command);
    }
    if (command_.getNumOccurrences() > 0) externals.emplace_back("external", command_);
    if (externals.empty() && !watched_.empty())
      throw UsageError("--watch is for another program, which --external names");
    study.alsoWatch(watched_, folder_);
    const auto isNamed = [](llvm::StringRef written, const std::string& name) {
      return written.split(':').first == name;
    };
    for (const std::string& written : schedulers_) {
      if (written.empty()) throw UsageError("--schedulers has an empty name");
      const auto external =
          llvm::find_if(externals, [&](const auto& each) { return isNamed(written, each.first); });
      study.addContender(written,
                         external == externals.end()
                             ? std::nullopt
                             : std::optional(limits_.external(external->second)),
                         common);
    }
    for (const auto& external : externals) {
      if (llvm::any_of(schedulers_, [&](const std::string& written) {
            return isNamed(written, external.first);
          }))
        continue;
      study.addContender(external.first, limits_.external(external.second), common);
    }
    if (study.contenders.empty()) study.addContender("", std::nullopt, common);
    if (forecast_.isGiven() && llvm::none_of(study.contenders, [](const Study::Contender& each) {
          return each.choice.readsForecast();
        }))
      tell("warning", "none of these schedulers reads the forecast");
    if (hindsight_) study.addHindsight(common.weights);
    const std::size_t runs =
        study.days.size() * study.grid.size() * study.contenders.size() * study.seeds.size();
    if (runs > kMostRuns)
      throw UsageError(fmt::format("that makes {} runs, and the limit is {}", runs, kMostRuns));
    return true;
  }

  bool readForecast(Study& study) const {
    auto forecast = forecast_.read(folder_);
    if (!forecast) return false;
    study.forecast = std::move(*forecast);
    llvm::append_range(study.inputs, study.forecast.inputs);
    // One that does not fit is better refused now than in every run.
    std::visit(
        [&](const auto& first) {
          study.forecast.forRunOf(first, ForecastSources::IfOwn::LeaveOut);
        },
        study.modelOf(study.scenarios[0]));
    if (!forecast_.isGiven()) return true;
    for (const Study::Scenario& each : study.scenarios)
      study.forecast.warn(std::get<model::FleetProblem>(study.modelOf(each)), each.name);
    return true;
  }

  std::vector<std::uint64_t> readSeeds() const {
    std::set<std::uint64_t> seeds;
    for (const std::string& item : seeds_) {
      const Window range = parseRange(seeds_, item, 0, kLargestSeed - 1);
      if (range.to - range.from + seeds.size() >= kMostRuns)
        throw UsageError(fmt::format("a study has {} runs at most", kMostRuns));
      for (Time seed = range.from; seed <= range.to; ++seed) seeds.insert(seed);
    }
    return seeds.empty() ? std::vector<std::uint64_t>{1} : std::vector(seeds.begin(), seeds.end());
  }

  std::vector<std::size_t> findPending(const Study& study, const Store& store) const {
    const auto [mine, all] = llvm::StringRef(share_).split('/');
    const std::size_t shares = share_.empty() ? 1 : parseNumber(share_.ArgStr, all, 1, kMostRuns);
    // A sweep shows figures that version 0.1.0 did not store.
    const bool needsService =
        !study.grid.parameters.empty() && study.results.kind == model::FleetProblem::kKind;
    std::vector<std::size_t> pending;
    for (std::size_t i = share_.empty() ? 0 : parseNumber(share_.ArgStr, mine, 0, shares - 1);
         i < study.size(); i += shares) {
      const auto stored = store.find(study[i]);
      if (!stored || stored->status == Outcome::kInterrupted || (retries_ && stored->hasFailed()) ||
          (stored->objective &&
           ((needsService && !stored->missed) || (breakdown_ && !stored->groups))))
        pending.push_back(i);
    }
    return pending;
  }

  std::vector<std::string> argumentsForTasks() const {
    std::vector<std::string> arguments = limits_.asArguments();
    for (const cl::list<std::string>* list :
         {std::addressof(schedulers_), std::addressof(externals_), std::addressof(seeds_),
          std::addressof(watched_)}) {
      for (const std::string& value : *list)
        arguments.push_back(fmt::format("--{}={}", list->ArgStr.str(), value));
    }
    if (command_.getNumOccurrences() > 0) arguments.push_back("--scheduler-command=" + command_);
    if (hindsight_) arguments.emplace_back("--hindsight");
    if (breakdown_) arguments.emplace_back("--breakdown");
    if (retries_) arguments.emplace_back("--retry-failed");
    arguments.push_back("--out=" + folder_);
    llvm::append_range(arguments, forecast_.asArguments());
    llvm::append_range(arguments, suite_.asArguments());
    return arguments;
  }

  Exit report(const Study& study, const Store& store) const {
    std::vector<Outcome> runs;
    for (std::size_t i = 0; i < study.size(); ++i) {
      auto stored = store.find(study[i]);
      // A task on Slurm may have failed to store it anew.
      if (!stored || (breakdown_ && stored->objective && !stored->groups)) continue;
      if (!breakdown_) stored->groups.reset();
      runs.push_back(std::move(*stored));
    }
    if (runs.size() < study.size()) {
      throw source::IoError(fmt::format(
          "{} of the {} runs are missing{}; the same command resumes the study",
          study.size() - runs.size(), study.size(),
          usesSlurm_ ? fmt::format(", and Slurm's logs are in '{}'", store.pathOf("slurm")) : ""));
    }
    return reportStudy(study, store, runs, json_);
  }

  SuiteFlags suite_{subcommand};
  cl::list<std::string> schedulers_{
      "schedulers", cl::desc("Who is compared; each may have options, as in lns:iterations=100"),
      cl::value_desc("A,B"), cl::CommaSeparated, cl::sub(subcommand)};
  cl::list<std::string> externals_{"external",
                                   cl::desc("Also compare another program, under this name"),
                                   cl::value_desc("NAME=COMMAND"), cl::sub(subcommand)};
  cl::opt<std::string> command_{"scheduler-command",
                                cl::desc("The same, under the name 'external'"),
                                cl::value_desc("COMMAND"), cl::sub(subcommand)};
  cl::list<std::string> watched_{"watch",
                                 cl::desc("A file or folder that the other programs depend on"),
                                 cl::value_desc("PATH"), cl::sub(subcommand)};
  cl::list<std::string> seeds_{"seeds", cl::desc("Seeds and ranges of them (default: 1)"),
                               cl::value_desc("1..30"), cl::CommaSeparated, cl::sub(subcommand)};
  LimitFlags limits_{subcommand};
  ForecastFlags forecast_{subcommand};
  cl::opt<bool> hindsight_{
      "hindsight", cl::desc("Also compare the best run that is found with the future known"),
      cl::sub(subcommand)};
  cl::opt<bool> breakdown_{
      "breakdown", cl::desc("Also give a fleet's figures by type, priority, base and reason"),
      cl::sub(subcommand)};
  cl::list<std::string> dates_{
      "by", cl::desc("Give a project's chance of finishing by these times, as in 40, 3d or 17:00"),
      cl::value_desc("T,T"), cl::CommaSeparated, cl::sub(subcommand)};
  NumberOption jobs_{subcommand, "jobs", "N",
                     "Runs at once (default: 1), or Slurm tasks (default: 100)"};
  cl::opt<std::string> folder_{"out", cl::desc("Where runs and reports are stored"),
                               cl::value_desc("FOLDER"), cl::sub(subcommand)};
  cl::opt<bool> json_{"json", cl::desc("Print the report as JSON"), cl::sub(subcommand)};
  cl::opt<bool> retries_{"retry-failed", cl::desc("Run again what has failed before"),
                         cl::sub(subcommand)};
  cl::opt<bool> usesSlurm_{"slurm",
                           cl::desc("Submit the study as a Slurm job array, and wait for it"),
                           cl::sub(subcommand)};
  cl::list<std::string> sbatchOptions_{"sbatch",
                                       cl::desc("An option for sbatch, as in --sbatch=--time=30"),
                                       cl::value_desc("OPTION"), cl::sub(subcommand)};
  cl::opt<std::string> share_{
      "share", cl::desc("Run only every Nth run, from the Ith on, and write no report"),
      cl::value_desc("I/N"), cl::sub(subcommand)};
};

}  // namespace

Command& benchCommand() {
  static BenchCommand command;
  return command;
}

}  // namespace drsc::driver
