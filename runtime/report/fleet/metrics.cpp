#include "runtime/report/fleet/metrics.h"

#include <fmt/core.h>
#include <llvm/Support/JSON.h>

#include <algorithm>

#include "runtime/model/durations.h"
#include "runtime/report/json.h"
#include "runtime/report/text_table.h"

namespace drsc::report {
namespace {

using namespace model;

std::optional<double> ratio(double part, double whole) {
  return whole > 0 ? std::optional(part / whole) : std::nullopt;
}

// Each resource's time in service within the horizon.
Table<ResourceId, Duration> serviceTimes(const FleetProblem& problem) {
  Table<ResourceId, Window> lives;
  for (std::size_t i = 0; i < problem.resources.size(); ++i) lives.add(problem.horizon);
  for (const RegularEvent& event : problem.events) {
    if (const auto* added = std::get_if<AddResource>(&event.action))
      lives[added->resource].from = event.time;
    if (const auto* gone = std::get_if<RemoveResource>(&event.action))
      lives[gone->resource].to = event.time;
  }
  Table<ResourceId, Duration> times;
  for (const Window life : lives) times.add(life.to - life.from);
  for (const RegularEvent& event : problem.events) {
    if (const auto* breakdown = std::get_if<DisableResource>(&event.action)) {
      times[breakdown->resource] -=
          std::min(breakdown->duration, lives[breakdown->resource].to - event.time);
    }
  }
  return times;
}

class Meter {
 public:
  explicit Meter(const FleetProblem& problem) : problem_(problem), durations_(problem) {}

  FleetMetrics run() {
    const Declarations& declared = problem_.declarations;
    for (const Capability& capability : declared.capabilities)
      metrics_.types.push_back({capability.name});
    for (const RegularEvent& event : problem_.events) {
      const auto* mission = std::get_if<CreateMission>(&event.action);
      if (mission == nullptr) continue;
      for (const MissionEvent& inner : problem_.missions[mission->mission].body) {
        const Time time = event.time + inner.offset;
        const auto* creation = std::get_if<CreateTask>(&inner.action);
        if (creation != nullptr && time <= problem_.horizon.to)
          add(creation->task, time > problem_.horizon.from);
      }
    }

    const auto times = serviceTimes(problem_);
    Table<ResourceTypeId, double> byType(declared.resourceTypes.size());
    for (const ResourceId id : times.ids())
      byType[problem_.resources[id].type] += static_cast<double>(times[id]);
    Table<ResourceTypeId, double> uncounted = byType;
    for (const TaskTypeId id : declared.capabilities.ids()) {
      Difficulty& row = metrics_.types[id.index()];
      for (const ResourceTypeId type : declared.capabilities[id].resourceTypes) {
        row.capacity += byType[type];
        if (row.tasks > 0) metrics_.all.capacity += std::exchange(uncounted[type], 0);
      }
    }
    return std::move(metrics_);
  }

 private:
  void add(TaskId id, bool isDynamic) {
    const Task& task = problem_.tasks[id];
    Fraction end = Fraction::one();
    for (const TaskEvent& event : task.body) {
      if (const auto* change = std::get_if<ChangeDuration>(&event.action)) end = end + change->by;
      if (const auto* creation = std::get_if<CreateTask>(&event.action)) add(creation->task, true);
    }
    const auto range = durations_.of(task);
    const auto work =
        static_cast<double>(end.of(range ? range->from : task.work.forAll.value_or(0)));
    const auto width = static_cast<double>(task.window.to - std::max<Time>(task.window.from, 0));
    for (Difficulty* row : {&metrics_.types[task.type.index()], &metrics_.all}) {
      ++row->tasks;
      row->work += work;
      row->dynamicWork += isDynamic ? work : 0;
      if (task.window.to == kForever) continue;
      row->tightnessSum += work >= width ? 1 : work / width;
      ++row->boundedWindows;
    }
  }

  const FleetProblem& problem_;
  Durations durations_;
  FleetMetrics metrics_ = {.all = {"all"}};
};

void writeFigures(const Difficulty& row, llvm::json::OStream& json) {
  json.attribute("tasks", row.tasks);
  writeReal(json, "work", row.work);
  writeReal(json, "capacity", row.capacity);
  writeReal(json, "load", row.load());
  writeReal(json, "tightness", row.tightness());
  writeReal(json, "dynamic_share", row.dynamicShare());
}

}  // namespace

std::optional<double> Difficulty::load() const { return ratio(work, capacity); }
std::optional<double> Difficulty::dynamicShare() const { return ratio(dynamicWork, work); }
std::optional<double> Difficulty::tightness() const {
  return ratio(tightnessSum, static_cast<double>(boundedWindows));
}

FleetMetrics measure(const FleetProblem& problem) { return Meter(problem).run(); }

void writeJson(const FleetMetrics& metrics, llvm::raw_ostream& out) {
  llvm::json::OStream json(out);
  json.object([&] {
    json.attribute("format", 1);
    json.attribute("kind", "fleet");
    writeFigures(metrics.all, json);
    json.attributeArray("types", [&] {
      for (const Difficulty& row : metrics.types) {
        json.object([&] {
          json.attribute("type", row.name);
          writeFigures(row, json);
        });
      }
    });
  });
  out << '\n';
}

void writeSummary(const FleetMetrics& metrics, llvm::raw_ostream& out) {
  std::vector<std::vector<std::string>> rows = {
      {"type", "tasks", "work", "capacity", "load", "tightness", "dynamic"}};
  const auto percent = [](std::optional<double> value) {
    return value ? fmt::format("{:.0f}%", *value * 100) : "-";
  };
  const auto add = [&](const Difficulty& row) {
    rows.push_back({row.name, std::to_string(row.tasks), fmt::format("{:.0f}", row.work),
                    fmt::format("{:.0f}", row.capacity), percent(row.load()),
                    percent(row.tightness()), percent(row.dynamicShare())});
  };
  std::for_each(metrics.types.begin(), metrics.types.end(), add);
  add(metrics.all);
  writeTable(rows, "lrrrrrr", out);
}

}  // namespace drsc::report
