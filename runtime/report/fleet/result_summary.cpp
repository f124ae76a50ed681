#include <fmt/core.h>
#include <llvm/Support/raw_ostream.h>

#include <algorithm>

#include "runtime/model/calendar.h"
#include "runtime/report/fleet/reasons.h"
#include "runtime/report/result.h"
#include "runtime/report/text_table.h"

namespace drsc::report {
namespace {

std::string remarkOn(const History& history, const TaskHistory& task) {
  std::string remark = task.status == Status::Planned ? "planned, past the horizon" : "";
  const auto add = [&](const std::string& more) { remark += (remark.empty() ? "" : "; ") + more; };
  if (task.attempts > 1) add(fmt::format("attempt {}", task.attempts));
  const Status mission = history.missions[task.mission].status;
  if (mission != Status::Completed) add(fmt::format("mission {}", wordFor(mission)));
  return remark;
}

void writeSchedule(const History& history, llvm::raw_ostream& out) {
  std::vector<model::TaskId> done;
  std::copy_if(history.tasksInOrder.begin(), history.tasksInOrder.end(), std::back_inserter(done),
               [&](model::TaskId id) { return history.tasks[id].isDone(); });
  std::stable_sort(done.begin(), done.end(), [&](model::TaskId a, model::TaskId b) {
    return history.tasks[a].start < history.tasks[b].start;
  });

  const model::FleetProblem& problem = history.problem;
  const model::Calendar calendar = model::calendarOf(problem);
  writeSection("Done", {"start", "end", "resource", "task", "mission", "priority"},
               calendar.epoch ? "lllllrl" : "rrlllrl", done.size(), out, [&](std::size_t i) -> Row {
                 const TaskHistory& task = history.tasks[done[i]];
                 return {calendar.show(task.start),
                         calendar.showAfter(task.start, task.end),
                         problem.resources[task.resource].name,
                         problem.tasks[done[i]].name,
                         problem.missions[task.mission].name,
                         std::to_string(history.missions[task.mission].priority),
                         remarkOn(history, task)};
               });
}

void writeMisses(const History& history, llvm::raw_ostream& out) {
  const std::vector<Miss> misses = explainMisses(history, kMostRows);
  const auto count = static_cast<std::size_t>(
      std::count_if(history.tasksInOrder.begin(), history.tasksInOrder.end(),
                    [&](model::TaskId id) { return history.tasks[id].status == Status::Missed; }));
  writeSection("Missed", {}, "lll", count, out, [&](std::size_t i) -> Row {
    return {history.problem.tasks[misses[i].task].name, std::string(wordFor(misses[i].reason)),
            misses[i].explanation};
  });
}

template <class Key, class Value>
std::string tally(const std::vector<Key>& ids, const Table<Key, Value>& table) {
  std::string text;
  for (const Status status :
       {Status::Completed, Status::Planned, Status::Missed, Status::Removed}) {
    const auto count =
        std::count_if(ids.begin(), ids.end(), [&](Key id) { return table[id].status == status; });
    if (count > 0) text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, wordFor(status));
  }
  return text.empty() ? "none" : text;
}

}  // namespace

std::string describeObjective(const History& history) {
  if (history.problem.declarations.objective == model::Objective::Quality)
    return history.objective.asDecimal() + " quality";
  model::Priority offered = 0;
  for (const MissionHistory& mission : history.missions) {
    if (mission.status != Status::Removed) offered += mission.priority;
  }
  return fmt::format("{} of {} priority", history.objective.whole, offered);
}

void writeSummary(const History& history, const RunLabel& label, llvm::raw_ostream& out) {
  writeSchedule(history, out);
  writeMisses(history, out);

  const model::Perturbation moved = history.stability.sum();
  out << describeScheduler(label.scheduler, label.seed, history.stability.calls.size())
      << fmt::format("Stability  perturbation {}: {} removed, {} reallocated, {} resized\n",
                     moved.total(label.weights), moved.removed, moved.reallocated, moved.resized)
      << fmt::format("Tasks      {}\n", tally(history.tasksInOrder, history.tasks))
      << fmt::format("Missions   {}\n", tally(history.missionsInOrder, history.missions))
      << fmt::format("Objective  {}\n", describeObjective(history));
}

}  // namespace drsc::report
