#pragma once

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "frontend/driver/command.h"
#include "stdlib/schedulers/forecast.h"

// From --forecast and --forecast-period, for `run` and `bench`, to the forecast of one run.
namespace drsc::driver {

// The scenarios that --forecast names, checked.
struct ForecastSources {
  enum class IfOwn : std::uint8_t { Refuse, LeaveOut };
  struct Source {
    std::string path;
    model::FleetProblem problem;
  };

  // Null if there are no sources. Throws UsageError.
  std::shared_ptr<const schedulers::Forecast> forRunOf(const model::FleetProblem& scenario,
                                                       IfOwn ifOwn) const;
  template <class Problem>
  std::shared_ptr<const schedulers::Forecast> forRunOf(const Problem& /*scenario*/,
                                                       IfOwn /*ifOwn*/) const {
    if (!sources.empty()) throw UsageError("--forecast is only for a fleet");
    return nullptr;
  }
  // One for each type of task that a run of `scenario` leaves out, unless an earlier call gave it.
  std::vector<std::string> warningsFor(const model::FleetProblem& scenario,
                                       const std::string& name);
  // Prints those.
  void warn(const model::FleetProblem& scenario, const std::string& name);
  // A hash of all that bears on a forecast.
  std::string fingerprint() const;

  std::vector<Source> sources;
  Duration period = 0;
  std::set<std::string> inputs;  // imports included
  std::set<std::string> typesWarnedOf;
};

// The duration that a flag was given. Nothing, after diagnostics, if it has errors. Throws
// UsageError.
std::optional<Duration> readPeriod(const std::string& flag, const std::string& text,
                                   model::Unit unit);

class ForecastFlags {
 public:
  explicit ForecastFlags(cl::SubCommand& owner);

  bool isGiven() const { return !paths_.empty(); }
  // Nothing, after diagnostics, if there are errors. Folders are searched, except `skipped`. Throws
  // UsageError and source::IoError.
  std::optional<ForecastSources> read(const std::string& skipped = "") const;
  std::vector<std::string> asArguments() const;

 private:
  cl::list<std::string> paths_;
  cl::opt<std::string> period_;
};

}  // namespace drsc::driver
