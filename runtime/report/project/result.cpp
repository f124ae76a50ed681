#include <algorithm>

#include "runtime/report/json.h"
#include "runtime/report/text_table.h"
#include "runtime/trace/schema.h"

namespace drsc::report {
namespace {

using llvm::StringRef;
using model::ActivityId;

bool hasFinished(const ProjectHistory& history) {
  return history.end.status == trace::ProjectRecord::Status::Finished;
}

// Of the last call.
std::optional<Time> makespanBound(const ProjectHistory& history) {
  const Time bound = history.lastPlan.makespanBound;
  return bound == kNoTime || !hasFinished(history) ? std::nullopt : std::optional(bound);
}

std::optional<double> flexibilityBound(const ProjectHistory& history) {
  if (history.lastPlan.flexibilityBound < 0 || !hasFinished(history)) return std::nullopt;
  return Fraction{history.lastPlan.flexibilityBound}.asDouble();
}

const std::string& remarkOf(const ProjectHistory& history) {
  return (hasFinished(history) ? history.lastPlan : history.end).remark;
}

void writeActivity(const ProjectHistory& history, ActivityId id, llvm::json::OStream& json) {
  const ProjectHistory::Activity& activity = history.activities[id];
  const bool isDone = activity.status == Status::Completed;
  json.attribute("id", StringRef(history.problem.activities[id].name));
  json.attribute("status", StringRef(wordFor(activity.status)));
  json.attribute("created", activity.created);
  writeWhole(json, "start", isDone ? std::optional(activity.start) : std::nullopt);
  writeWhole(json, "end",
             isDone ? std::optional(activity.start + activity.duration) : std::nullopt);
  json.attribute("attempts", activity.attempts);
  if (isDone && activity.interval) {
    json.attribute("interval", llvm::json::Array{activity.interval->from, activity.interval->to});
  }
  if (activity.status == Status::Missed) {
    json.attribute("reason", StringRef(wordFor(history.end.status)));
  }
}

void writeCounts(const ProjectHistory::Call& call, llvm::json::OStream& json) {
  json.attribute("moved", call.moved);
  json.attribute("shift", call.shift);
  json.attribute("restarted", call.restarted);
}

void writeFailedEvent(const ProjectHistory& history, llvm::json::OStream& json) {
  const model::ProjectEvent* event = history.lastEvent();
  if (event == nullptr) return json.attribute("event", nullptr);
  json.attributeObject("event", [&] {
    json.attribute("time", event->time);
    json.attribute("number", event - history.problem.events.data() + 1);
    json.attribute("text", describe(history.problem, *event));
  });
}

void writeSchedule(const ProjectHistory& history, llvm::raw_ostream& out) {
  std::vector<ActivityId> done;
  for (const ActivityId id : history.activities.ids()) {
    if (history.activities[id].status == Status::Completed) done.push_back(id);
  }
  std::stable_sort(done.begin(), done.end(), [&](ActivityId a, ActivityId b) {
    return history.activities[a].start < history.activities[b].start;
  });
  const bool isRobust = history.flexibility().has_value();
  const model::Calendar calendar = model::calendarOf(history.problem);
  writeSection("Done", {"start", "end", "activity", isRobust ? "interval" : ""},
               calendar.epoch ? "lllll" : "rrlll", done.size(), out, [&](std::size_t row) -> Row {
                 const ProjectHistory::Activity& it = history.activities[done[row]];
                 return {calendar.show(it.start),
                         calendar.showAfter(it.start, it.start + it.duration),
                         history.problem.activities[done[row]].name,
                         it.interval ? calendar.show(*it.interval) : "",
                         it.attempts > 1 ? fmt::format("attempt {}", it.attempts) : ""};
               });
}

}  // namespace

void writeJson(const ProjectHistory& history, const RunLabel& label, llvm::raw_ostream& out) {
  llvm::json::OStream json(out);
  json.object([&] {
    writeOpening(json, history.problem.kKind, label, wordFor(history.end.status));
    writeCalendar(json, model::calendarOf(history.problem));
    writeWhole(json, "objective",
               hasFinished(history) ? std::optional(history.end.objective) : std::nullopt);
    if (const auto bound = makespanBound(history)) json.attribute("bound", *bound);
    if (const auto sum = history.flexibility()) writeReal(json, "flexibility", sum);
    if (const auto bound = flexibilityBound(history)) writeReal(json, "flexibility_bound", bound);
    if (!hasFinished(history)) writeFailedEvent(history, json);
    if (!remarkOf(history).empty()) json.attribute("remark", remarkOf(history));
    writeList(json, "tasks", history.activities.ids(),
              [&](ActivityId id) { writeActivity(history, id, json); });
    json.attributeObject("stability", [&] {
      writeCounts(history.allCalls(), json);
      writeList(json, "calls", history.calls, [&](const ProjectHistory::Call& call) {
        json.attribute("time", call.time);
        writeCounts(call, json);
      });
    });
  });
  out << '\n';
}

std::string describeObjective(const ProjectHistory& history) {
  if (!hasFinished(history)) {
    const model::ProjectEvent* event = history.lastEvent();
    return fmt::format("{} {}", wordFor(history.end.status),
                       event == nullptr
                           ? "from the start"
                           : fmt::format("at {}, after the event: {}",
                                         model::calendarOf(history.problem).show(event->time),
                                         describe(history.problem, *event)));
  }
  std::string text = fmt::format("makespan {}", history.end.objective);
  if (const auto bound = makespanBound(history); bound && history.calls.size() == 1) {
    text += *bound == history.end.objective ? " (optimal)" : fmt::format(" (at least {})", *bound);
  }
  if (const auto sum = history.flexibility()) text += fmt::format(", flexibility {:.3f}", *sum);
  if (const auto bound = flexibilityBound(history))
    text += fmt::format(" (at most {:.3f})", *bound);
  return text;
}

void writeSummary(const ProjectHistory& history, const RunLabel& label, llvm::raw_ostream& out) {
  writeSchedule(history, out);
  const ProjectHistory::Call all = history.allCalls();
  out << describeScheduler(label.scheduler, label.seed, history.calls.size())
      << fmt::format("Stability  {} moved, by {} in all; {} restarted\n", all.moved, all.shift,
                     all.restarted);
  if (!remarkOf(history).empty()) out << "Remark     " << remarkOf(history) << '\n';
  out << (hasFinished(history) ? "Objective  " : "Status     ") << describeObjective(history)
      << '\n';
}

}  // namespace drsc::report
