#include "frontend/driver/forecast_flags.h"

#include <fmt/core.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/bench/days.h"
#include "frontend/sema/numbers.h"
#include "frontend/syntax/number_text.h"
#include "runtime/model/digest.h"
#include "runtime/model/fingerprint.h"
#include "runtime/model/scheduler.h"

namespace drsc::driver {

std::optional<Duration> readPeriod(const std::string& flag, const std::string& text,
                                   model::Unit unit) {
  Workspace workspace;
  const auto number = syntax::parseNumber(text, sema::quoteArgument(workspace, flag + " ", text));
  if (!number) {
    throw UsageError(fmt::format("{} takes a duration such as 1d or 7d, not {}", flag,
                                 diagnostics::inQuotes(text)));
  }
  const syntax::LostNames none;
  sema::Numbers numbers(workspace, none);
  numbers.unit = unit;
  const auto period = numbers.durationOfAtLeast(1, *number, "a period");
  printDiagnostics(workspace);
  return period;
}

std::shared_ptr<const schedulers::Forecast> ForecastSources::forRunOf(
    const model::FleetProblem& scenario, IfOwn ifOwn) const {
  if (sources.empty()) return nullptr;
  auto forecast = std::make_shared<schedulers::Forecast>();
  for (const Source& source : sources) {
    try {
      if (!forecast->add(scenario, source.problem, period) && ifOwn == IfOwn::Refuse)
        throw Refusal("its missions are the scenario's own, so it would give the future away");
    } catch (const Refusal& refusal) {
      throw UsageError(fmt::format("{} cannot be a forecast: {}",
                                   diagnostics::inQuotes(source.path), refusal.what()));
    }
  }
  return forecast;
}

std::vector<std::string> ForecastSources::warningsFor(const model::FleetProblem& scenario,
                                                      const std::string& name) {
  using diagnostics::inQuotes;
  std::vector<std::string> warnings;
  for (const Source& source : sources) {
    for (const std::string& type : schedulers::typesLeftOut(scenario, source.problem)) {
      if (!typesWarnedOf.insert(type).second) continue;
      warnings.push_back(
          fmt::format("{} has no capability {}, so the forecast's tasks of that type are left out, "
                      "such as those of {}",
                      inQuotes(name), inQuotes(type), inQuotes(source.path)));
    }
  }
  return warnings;
}

void ForecastSources::warn(const model::FleetProblem& scenario, const std::string& name) {
  for (const std::string& warning : warningsFor(scenario, name)) tell("warning", warning);
}

std::string ForecastSources::fingerprint() const {
  Digest digest;
  digest.number(period);
  for (const Source& source : sources) digest.text(model::fingerprint(source.problem));
  return digest.finish();
}

ForecastFlags::ForecastFlags(cl::SubCommand& owner)
    : paths_("forecast",
             cl::desc("A scenario, or a folder of them, that shows what a day may bring"),
             cl::value_desc("PATH"), cl::sub(owner)),
      period_("forecast-period",
              cl::desc("Cut each forecast into samples of this length, such as 1d"),
              cl::value_desc("T"), cl::sub(owner)) {}

std::optional<ForecastSources> ForecastFlags::read(const std::string& skipped) const {
  ForecastSources found;
  if (paths_.empty()) {
    if (period_.getNumOccurrences() > 0) throw UsageError("--forecast-period needs --forecast");
    return found;
  }
  if (llvm::is_contained(paths_, "-")) throw UsageError("--forecast takes files or folders, not -");
  DayLoader loader;
  for (const Origin& origin : findScenarios({paths_.begin(), paths_.end()}, skipped)) {
    auto day = loader.load(origin);
    if (!day) return std::nullopt;
    auto* const fleet = std::get_if<model::FleetProblem>(&day->scenario);
    if (fleet == nullptr) {
      throw UsageError(fmt::format("{} cannot be a forecast: only a fleet has missions",
                                   diagnostics::inQuotes(origin.path)));
    }
    found.sources.push_back({origin.path, std::move(*fleet)});
  }
  found.inputs = std::move(loader.inputs);
  if (period_.getNumOccurrences() == 0) return found;
  const auto period =
      readPeriod("--forecast-period", period_, found.sources.front().problem.declarations.unit);
  if (!period) return std::nullopt;
  found.period = *period;
  return found;
}

std::vector<std::string> ForecastFlags::asArguments() const {
  std::vector<std::string> arguments;
  for (const std::string& path : paths_) arguments.push_back("--forecast=" + path);
  if (period_.getNumOccurrences() > 0) arguments.push_back("--forecast-period=" + period_);
  return arguments;
}

}  // namespace drsc::driver
