// Playing a scenario against a built-in scheduler or a Python object, and the reports of that.
#include <fmt/core.h>

#include <type_traits>

#include "frontend/driver/bench/days.h"
#include "frontend/driver/forecast_flags.h"
#include "frontend/python/binding/call.h"
#include "frontend/python/binding/front_end.h"
#include "frontend/python/engine/recording.h"
#include "runtime/project/tidy_scheduler.h"
#include "runtime/simulate.h"

namespace drsc::python {
namespace {

// It keeps the interpreter's lock, which Python shares out by itself while `replan` runs.
template <class Desk, class Base>
class PythonScheduler final : public Base {
 public:
  PythonScheduler(const typename Desk::Problem& problem, const schedulers::Options& options,
                  py::handle replan, Signals& signals)
      : desk_(problem, options), replan_(replan), signals_(signals) {}

  void replan(const typename Desk::View& view, typename Desk::Plan& plan) override {
    signals_.check();
    desk_.begin(view, plan);
    const auto call = std::make_shared<Call<Desk>>(desk_, signals_, run_);
    const py::object shown = py::cast(ViewHandle<Desk>{{call}});
    const py::object answer = py::cast(PlanHandle<Desk>{{call}});
    const auto returned = py::reinterpret_steal<py::object>(
        PyObject_CallFunctionObjArgs(replan_.ptr(), shown.ptr(), answer.ptr(), nullptr));
    call->end();
    if (!returned) throw Raised();
    if (!returned.is_none())
      raiseWrongType("replan() changes its plan in place, so what it returns", "None", returned);
    desk_.finish();
  }

 private:
  static inline std::uint64_t runs = 0;

  Desk desk_;
  py::handle replan_;
  Signals& signals_;
  std::uint64_t run_ = ++runs;
};

template <class Problem>
using PythonSchedulerFor = std::conditional_t<std::is_same_v<Problem, model::FleetProblem>,
                                              PythonScheduler<FleetDesk, fleet::Scheduler>,
                                              PythonScheduler<ProjectDesk, project::TidyScheduler>>;

void addSource(driver::ForecastSources& forecast, const Scenario& day) {
  const auto* const fleet = std::get_if<model::FleetProblem>(day.model.get());
  if (fleet == nullptr) {
    throw driver::UsageError(
        fmt::format("'{}' cannot be a forecast: only a fleet has missions", day.name));
  }
  forecast.sources.push_back({day.name, *fleet});
}

// Each of `days` is a Scenario, or the path of a file or a folder.
driver::ForecastSources forecastIn(const py::list& days, py::handle period) {
  driver::ForecastSources forecast;
  std::vector<std::string> paths;
  for (const py::handle day : days) {
    if (py::isinstance<Scenario>(day)) {
      addSource(forecast, day.cast<const Scenario&>());
    } else {
      paths.push_back(textIn(day, "a forecast"));
    }
  }
  if (paths.empty() && period.is_none()) return forecast;
  if (days.empty()) throw driver::UsageError("forecast_period needs a forecast");
  std::optional<std::string> length;
  if (!period.is_none()) length = textIn(py::str(period), "forecast_period");
  inFrontEnd([&] {
    driver::DayLoader loader;
    for (const auto& origin :
         paths.empty() ? std::vector<driver::Origin>() : driver::findScenarios(paths, "")) {
      auto day = loader.load(origin);
      if (!day) return false;
      addSource(forecast,
                {origin.path, std::make_shared<const model::Scenario>(std::move(day->scenario))});
    }
    if (!length) return true;
    const model::Unit unit = forecast.sources.front().problem.declarations.unit;
    forecast.period = driver::readPeriod("forecast_period", *length, unit).value_or(0);
    return forecast.period > 0;
  });
  return forecast;
}

struct Request {
  Scenario scenario;
  BuiltIn builtIn;
  py::handle replan;  // None for a built-in scheduler
  driver::ForecastSources forecast;
  schedulers::Options options;
  bool keepsRecords = true;
};

template <class Problem>
std::shared_ptr<Recording> play(const Problem& problem, Request& request) {
  schedulers::Options& options = request.options;
  const auto record = [&](const std::string& name) {
    return std::make_shared<RecordingOf<Problem>>(
        request.scenario,
        Recording::Settings{name, options.seed, options.weights, request.keepsRecords});
  };
  Signals signals;
  options.forecast = request.forecast.forRunOf(problem, driver::ForecastSources::IfOwn::Refuse);
  if constexpr (std::is_same_v<Problem, model::FleetProblem>) {
    for (const std::string& warning : request.forecast.warningsFor(problem, request.scenario.name))
      warnOf(warning);
  }
  if (request.replan.is_none()) {
    const auto chosen = request.builtIn.make(problem, options);
    if (options.forecast && !driver::SchedulerChoice{chosen.name}.readsForecast())
      warnOf(fmt::format("the scheduler '{}' does not read the forecast", chosen.name));
    Watch watch(signals);
    const auto recording = record(chosen.name);
    recording->lookout = &watch;
    simulate(problem, *chosen.scheduler, *recording);
    recording->lookout = nullptr;
    return recording;
  }
  if constexpr (std::is_same_v<Problem, model::InvestmentProblem>) {
    throw driver::UsageError("a scheduler in Python can plan only a fleet or a project");
  } else {
    options.iterations = request.builtIn.iterations;
    options.timeLimit = request.builtIn.timeLimit;
    PythonSchedulerFor<Problem> scheduler(problem, options, request.replan, signals);
    const auto recording = record(request.builtIn.name);
    simulate(problem, scheduler, *recording);
    return recording;
  }
}

// With `replan`, `name` only labels the result.
std::shared_ptr<Recording> run(const Scenario& scenario, py::handle name, py::handle replan,
                               py::handle options, py::handle iterations, py::handle timeLimit,
                               py::handle seed, py::handle jobs, const py::tuple& weights,
                               const py::list& forecast, py::handle period, bool record) {
  Request request = {scenario, builtInOf(name, options, iterations, timeLimit), replan};
  request.options.seed = wholeIn(seed, "seed", 0, driver::kLargestSeed);
  request.options.jobs = wholeIn(jobs, "jobs", 1, 256);
  if (!weights.empty()) {
    if (weights.size() != 2) raiseWrongType("perturbation_weights", "a pair", weights);
    request.options.weights = {wholeIn(weights[0], "a weight", 0, 1'000'000),
                               wholeIn(weights[1], "a weight", 0, 1'000'000)};
  }
  request.forecast = forecastIn(forecast, period);
  request.keepsRecords = record;
  return std::visit([&](const auto& problem) { return play(problem, request); }, *scenario.model);
}

template <Recording::Report Which>
py::object reportOf(const Recording& recording) {
  if (Which >= Recording::Report::Trace && !recording.settings.keepsRecords) return py::none();
  std::string text;
  {
    const Unlocked unlocked;
    llvm::raw_string_ostream out(text);
    recording.writeReport(Which, out);
  }
  return toPython(text);
}

py::object outcomeOf(const Recording& recording) {
  const experiment::Outcome outcome = recording.outcome();
  return py::make_tuple(toPython(recording.settings.scheduler), recording.settings.seed,
                        outcome.status,
                        outcome.objective ? toPython(*outcome.objective) : py::none(),
                        static_cast<std::int64_t>(outcome.broken.value_or(0)));
}

// What the JSON lacks for a table of a fleet's tasks.
py::object taskTypesOf(const Recording& recording) {
  const auto* const fleet = dynamic_cast<const RecordingOf<model::FleetProblem>*>(&recording);
  if (fleet == nullptr) return py::list();
  const model::FleetProblem& problem = fleet->problem;
  return listOf(fleet->history.tasksInOrder, [&](model::TaskId task) {
    return toPython(problem.declarations.capabilities[problem.tasks[task].type].name);
  });
}

}  // namespace

void bindRuns(py::module_& module) {
  using Report = Recording::Report;
  auto type = defineClass<Recording, std::shared_ptr<Recording>>(module, "Recording",
                                                                 "What drsc.Result reads.");
  addFields(
      type,
      {{"scenario", "", [](const Recording& self) { return py::cast(Scenario(self.scenario)); }},
       {"outcome", "The scheduler, seed, status, objective and broken promises.", outcomeOf},
       {"task_types", "In order of creation.", taskTypesOf},
       {"json", "", reportOf<Report::Json>},
       {"summary", "", reportOf<Report::Summary>},
       {"trace", "", reportOf<Report::Trace>},
       {"html", "", reportOf<Report::Html>}});
  module.def("run", run, py::arg("scenario"), py::arg("name"), py::arg("replan"),
             py::arg("options"), py::arg("iterations"), py::arg("time_limit_ms"), py::arg("seed"),
             py::arg("jobs"), py::arg("weights"), py::arg("forecast"), py::arg("period"),
             py::arg("record"));
}

}  // namespace drsc::python
