#include "frontend/driver/allocate/allocate_command.h"

#include <fmt/core.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/allocate/site_flags.h"
#include "frontend/driver/bench/day_flags.h"
#include "frontend/driver/forecast_flags.h"
#include "frontend/driver/output_file.h"
#include "frontend/driver/scheduler_choice.h"
#include "frontend/format/fleet_printer.h"
#include "runtime/model/fingerprint.h"
#include "stdlib/allocation/findings.h"
#include "stdlib/allocation/periods.h"
#include "stdlib/allocation/staffing.h"

namespace drsc::driver {
namespace {

using allocation::Day;
using diagnostics::inQuotes;

void requireSameTerms(const Day& first, const Day& other) {
  const model::Declarations& a = first.problem.declarations;
  const model::Declarations& b = other.problem.declarations;
  if (a.objective == b.objective && a.unit == b.unit && a.space == b.space) return;
  throw UsageError(fmt::format("{} and {} differ in their objective, unit or space",
                               inQuotes(first.name), inQuotes(other.name)));
}

// They are all kept in memory.
void requireFewEnough(std::size_t days) {
  if (days <= allocation::kMostDays) return;
  throw UsageError(
      fmt::format("that is {} days, and the limit is {}", days, allocation::kMostDays));
}

class AllocateCommand final : public Command {
 public:
  AllocateCommand()
      : Command("allocate", "Search for where a fleet should be based, and how large it must be") {}

  Exit run() override {
    if (json_ && outPath_ == "-") throw UsageError("-o writes to the same place as --json");
    allocation::Method method = {readCriterion(), {}, jobs_.within(1, 256).value_or(1)};
    SchedulerChoice choice = {scheduler_, {ownOptions_.begin(), ownOptions_.end()}};
    choice.checkName();
    choice.settle<model::FleetProblem>();
    schedulers::Options options = limits_.read();
    options.seed = seed_.within(0, kLargestSeed).value_or(options.seed);

    DayLoader loader;
    loader.keepsUnused = true;
    std::vector<Day> days;
    if (!load(loader, days)) return Exit::BadInput;
    auto forecast = forecast_.read();
    if (!forecast) return Exit::BadInput;
    for (const Day& day : days) forecast->warn(day.problem, day.name);
    if (forecast_.isGiven() && !choice.readsForecast())
      tell("warning", "this scheduler does not read the forecast");
    const allocation::Space space(days, sites_.read(days.front().problem));
    const allocation::Question question = readQuestion(space);
    method.makeScheduler = [&](const model::FleetProblem& problem) {
      schedulers::Options own = options;
      if (choice.readsForecast())
        own.forecast = forecast->forRunOf(problem, ForecastSources::IfOwn::LeaveOut);
      return choice.make(problem, own).scheduler;
    };
    std::vector<std::string> inputs(loader.inputs.begin(), loader.inputs.end());
    llvm::append_range(inputs, forecast->inputs);
    std::optional<OutputFile> file;
    if (outPath_.getNumOccurrences() > 0) file.emplace(outPath_, inputs);
    try {
      report({space, method, question}, choice.name, file);
    } catch (const SchedulerFailure& failure) {
      tell("error", fmt::format("the scheduler '{}' failed {}", choice.name, failure.what()));
      return Exit::SchedulerFailed;
    }
    return Exit::Done;
  }

 private:
  bool load(DayLoader& loader, std::vector<Day>& days) const {
    constexpr std::uint64_t kUsualCount = 90;
    const std::vector<Origin> origins = days_.find(nullptr, kUsualCount, "");
    requireFewEnough(origins.size());
    std::map<std::string, std::string> seen;
    for (const Origin& origin : origins) {
      auto loaded = loader.load(origin);
      if (!loaded) return false;
      auto* const fleet = std::get_if<model::FleetProblem>(&loaded->scenario);
      if (fleet == nullptr)
        throw UsageError(fmt::format("{} has no fleet to allocate", inQuotes(origin.path)));
      Day day = {origin.isDrawn() ? fmt::format("day {}", origin.seed) : origin.path,
                 std::move(*fleet)};
      if (!days.empty()) requireSameTerms(days.front(), day);
      // Or a day might be both searched on and unseen.
      if (const auto [first, isNew] = seen.try_emplace(fingerprint(day.problem), day.name);
          !isNew) {
        tell("warning", fmt::format("{} is the same scenario as {}, and counts once",
                                    inQuotes(day.name), inQuotes(first->second)));
      } else if (period_.getNumOccurrences() == 0) {
        days.push_back(std::move(day));
      } else {
        const auto period = readPeriod("--period", period_, day.problem.declarations.unit);
        if (!period) return false;
        std::ranges::move(cutIntoPeriods(day, *period), std::back_inserter(days));
        requireFewEnough(days.size());
      }
    }
    if (!loader.confirmNames(origins.front())) return false;
    if (days.size() < 2) {
      throw UsageError(
          "that is one day, and it takes some to search on and some to test on; name more, or cut "
          "a long one, as with --period 1d");
    }
    return true;
  }

  allocation::Criterion readCriterion() const {
    const bool isByShare = by_.getNumOccurrences() == 0
                               ? target_.getNumOccurrences() > 0
                               : choose("criterion", by_, {"objective", "in-time"}) == 1;
    if (!isByShare && target_.getNumOccurrences() > 0)
      throw UsageError("--target is a share in time, so the search cannot be --by objective");
    return isByShare ? allocation::Criterion::InTime : allocation::Criterion::Objective;
  }

  allocation::Question readQuestion(const allocation::Space& space) const {
    constexpr std::uint64_t kUsualTrials = 20;
    const std::size_t days = space.days.size();
    const std::size_t given = space.members.size();
    allocation::Question question = {
        .unseen = unseen_.within(1, days - 1).value_or(std::max<std::size_t>(days / 3, 1)),
        .leastSize = std::max<std::size_t>(space.keptCount(), 1),
        .trials = trials_.within(0, 1'000'000).value_or(kUsualTrials)};
    if (space.keptCount() == given) throw UsageError("--keep leaves no resource to move");
    if (target_.getNumOccurrences() > 0) {
      llvm::StringRef percent = target_;
      if (!percent.consume_back("%")) throw UsageError("--target takes a percentage, such as 90%");
      question.target = parseReal("--target", percent.trim(), 100) / 100;
    }
    if (sizes_.getNumOccurrences() > 0) {
      const Window range = parseRange(sizes_, sizes_, question.leastSize, question.mostSize);
      question.leastSize = static_cast<std::size_t>(range.from);
      question.mostSize = static_cast<std::size_t>(range.to);
    } else if (!question.target) {
      question.leastSize = given;
      question.mostSize = std::min(given + 1, question.mostSize);
    }
    if (llvm::errs().is_displayed()) {
      question.onSize = [](std::size_t size) {
        tell("note", fmt::format("searching among fleets of {}", size));
      };
    }
    return question;
  }

  void report(const allocation::Findings& findings, const std::string& scheduler,
              std::optional<OutputFile>& file) const {
    if (file) {
      const allocation::Staffing staffing(findings.space,
                                          findings.fleets[findings.chosen].allocation);
      format::printDeclarations(staffing.on(0, 0, 1), file->stream());
      file->commit();
    }
    if (json_) {
      writeJson(findings, scheduler, llvm::outs());
    } else if (outPath_ != "-") {
      writeSummary(findings, scheduler, llvm::outs());
    }
  }

  DayFlags days_{subcommand, "How many days are drawn (default: 90)"};
  cl::opt<std::string> period_{"period", cl::desc("Cut each scenario into days of this length"),
                               cl::value_desc("T"), cl::sub(subcommand)};
  NumberOption unseen_{subcommand, "unseen", "N",
                       "The last days, which only test the result (default: a third)"};
  cl::opt<std::string> by_{"by", cl::desc("What to make best: objective or in-time"),
                           cl::value_desc("WORD"), cl::sub(subcommand)};
  cl::opt<std::string> target_{"target",
                               cl::desc("Find the smallest fleet with this share in time"),
                               cl::value_desc("90%"), cl::sub(subcommand)};
  cl::opt<std::string> sizes_{"size",
                              cl::desc("How many resources (default: as given, and one more)"),
                              cl::value_desc("A..B"), cl::sub(subcommand)};
  SiteFlags sites_{subcommand};
  NumberOption trials_{subcommand, "trials", "N",
                       "The changes that must fail in a row to end a search (default: 20)"};
  cl::opt<std::string> scheduler_{"scheduler", cl::desc("Who plans (default: dispatch)"),
                                  cl::value_desc("NAME"), cl::init("dispatch"),
                                  cl::sub(subcommand)};
  cl::list<std::string> ownOptions_{"option", cl::desc("An option of the scheduler"),
                                    cl::value_desc("NAME=VALUE"), cl::sub(subcommand)};
  NumberOption seed_{subcommand, "seed", "N", "Seed for the scheduler's choices (default: 1)"};
  LimitFlags limits_{subcommand};
  ForecastFlags forecast_{subcommand};
  NumberOption jobs_{subcommand, "jobs", "N", "Runs at once (default: 1)"};
  cl::opt<bool> json_{"json", cl::desc("Print the findings as JSON"), cl::sub(subcommand)};
  cl::opt<std::string> outPath_{"o", cl::desc("Write the chosen fleet, as DRS"),
                                cl::value_desc("FILE"), cl::sub(subcommand)};
};

}  // namespace

Command& allocateCommand() {
  static AllocateCommand command;
  return command;
}

}  // namespace drsc::driver
