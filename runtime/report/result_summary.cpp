#include <fmt/core.h>
#include <llvm/Support/raw_ostream.h>

#include <algorithm>

#include "runtime/report/reasons.h"
#include "runtime/report/result.h"
#include "runtime/report/text_table.h"

namespace drsc::report {
namespace {

using Rows = std::vector<std::vector<std::string>>;

constexpr std::size_t kMostRows = 40;

void writeRest(std::size_t total, llvm::raw_ostream& out) {
  if (total > kMostRows) out << fmt::format("  and {} more; --json lists all\n", total - kMostRows);
}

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
  if (done.empty()) return;
  std::stable_sort(done.begin(), done.end(), [&](model::TaskId a, model::TaskId b) {
    return history.tasks[a].start < history.tasks[b].start;
  });

  const model::FleetProblem& problem = history.problem;
  Rows rows = {{"start", "end", "resource", "task", "mission", "priority"}};
  for (std::size_t i = 0; i < std::min(done.size(), kMostRows); ++i) {
    const TaskHistory& task = history.tasks[done[i]];
    rows.push_back({std::to_string(task.start), std::to_string(task.end),
                    problem.resources[task.resource].name, problem.tasks[done[i]].name,
                    problem.missions[task.mission].name,
                    std::to_string(history.missions[task.mission].priority),
                    remarkOn(history, task)});
  }
  out << "Done\n";
  writeTable(rows, "rrlllrl", out);
  writeRest(done.size(), out);
  out << '\n';
}

void writeMisses(const History& history, llvm::raw_ostream& out) {
  const std::vector<Miss> misses = explainMisses(history);
  if (misses.empty()) return;
  Rows rows;
  for (std::size_t i = 0; i < std::min(misses.size(), kMostRows); ++i) {
    rows.push_back({history.problem.tasks[misses[i].task].name,
                    std::string(wordFor(misses[i].reason)), misses[i].explanation});
  }
  out << "Missed\n";
  writeTable(rows, "lll", out);
  writeRest(misses.size(), out);
  out << '\n';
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
  out << fmt::format("Scheduler  {}, seed {}, {}\n", label.scheduler, label.seed,
                     counted(history.stability.calls.size(), "call"))
      << fmt::format("Stability  perturbation {}: {} removed, {} reallocated, {} resized\n",
                     moved.total(label.weights), moved.removed, moved.reallocated, moved.resized)
      << fmt::format("Tasks      {}\n", tally(history.tasksInOrder, history.tasks))
      << fmt::format("Missions   {}\n", tally(history.missionsInOrder, history.missions))
      << fmt::format("Objective  {}\n", describeObjective(history));
}

}  // namespace drsc::report
