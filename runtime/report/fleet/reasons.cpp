#include "runtime/report/fleet/reasons.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/report/fleet/opportunity.h"

namespace drsc::report {
namespace {

using model::TaskId;

constexpr std::size_t kMostRivals = 5;
constexpr Window kAnyStart = {-kForever, kForever};

class Explainer {
 public:
  explicit Explainer(const History& history)
      : history_(history),
        problem_(history.problem),
        opportunities_(history),
        hadRoom_(history.tasks.size()),
        culprits_(history.missions.size()) {}

  std::vector<Miss> run() {
    // First each task on its own, so that blame can go to a task that had a cause of its own.
    std::vector<Miss> misses;
    for (const TaskId task : history_.tasksInOrder) {
      if (history_.tasks[task].status != Status::Missed) continue;
      misses.push_back(history_.tasks[task].attempts > 0 ? explainAttempt(task)
                                                         : explainChances(task, kAnyStart));
      hadRoom_[task] = misses.back().reason == Reason::NotChosen ? 1 : 0;
    }
    for (Miss& miss : misses) {
      if (miss.reason == Reason::NotChosen || miss.reason == Reason::CrowdedOut) {
        weighPrecedences(miss);
      }
      TaskId& culprit = culprits_[history_.tasks[miss.task].mission];
      if (!culprit && hadRoom_[miss.task] == 0) culprit = miss.task;
    }
    for (Miss& miss : misses) {
      const TaskId culprit = culprits_[history_.tasks[miss.task].mission];
      if (miss.reason == Reason::NotChosen && culprit &&
          problem_.declarations.objective == model::Objective::Priority) {
        miss = {miss.task,
                Reason::MissionLost,
                {culprit},
                fmt::format("it would not have scored, as its mission missed {}", name(culprit))};
      }
    }
    return misses;
  }

 private:
  const std::string& name(TaskId id) const { return problem_.tasks[id].name; }
  const std::string& name(model::ResourceId id) const { return problem_.resources[id].name; }

  Miss explainAttempt(TaskId task) const {
    const TaskHistory& past = history_.tasks[task];
    const std::string& who = name(past.resource);
    if (past.interruptedBy == trace::Cause::Overran) {
      return {task,
              Reason::OverranWindow,
              {},
              fmt::format("at {} it grew to end at {} on {}, but its window closes at {}", past.end,
                          past.wantedEnd, who, past.window.to)};
    }
    Miss miss = {task, Reason::Interrupted, {}, {}};
    std::string what =
        past.interruptedBy == trace::Cause::ResourceDisabled ? "broke down" : "was removed";
    if (past.interruptedBy == trace::Cause::Replanned) {
      const std::vector<Stint>& stints = history_.resources[past.resource].stints;
      auto next = std::partition_point(stints.begin(), stints.end(),
                                       [&](const Stint& stint) { return stint.begin < past.end; });
      while (next != stints.end() && next->task == task) ++next;
      if (next != stints.end() && next->task) miss.by = {next->task};
      what = miss.by.empty() ? "was taken off it" : "left it for " + name(miss.by.front());
    }
    miss.explanation = fmt::format("{} {} at {}, and it was not restarted", who, what, past.end);
    return miss;
  }

  Miss explainChances(TaskId task, Window starts) const {
    std::vector<Opportunity> busy;
    Opportunity best;
    for (const model::ResourceId resource : problem_.resources.ids()) {
      const Opportunity found = opportunities_.of(task, resource, starts);
      if (found.chance == Chance::Busy) busy.push_back(found);
      if (found.chance > best.chance || (found.chance == best.chance && found.end < best.end)) {
        best = found;
      }
      if (best.chance == Chance::Free) break;
    }
    Miss miss = describe(task, best);
    if (miss.reason == Reason::CrowdedOut) blameRivals(miss, busy);
    return miss;
  }

  Miss describe(TaskId task, const Opportunity& best) const {
    const TaskHistory& past = history_.tasks[task];
    const auto miss = [task](Reason reason, std::string explanation) {
      return Miss{task, reason, {}, std::move(explanation)};
    };
    switch (best.chance) {
      case Chance::Absent:
        return miss(
            Reason::NoCapableResource,
            fmt::format("no resource capable of {} was there before its window closed",
                        problem_.declarations.capabilities[problem_.tasks[task].type].name));
      case Chance::TooSlow:
        return miss(Reason::WindowTooShort,
                    fmt::format("it takes {} at best, on {}, and its window leaves {}",
                                best.end - best.start, name(best.resource),
                                std::max<Duration>(past.window.to - best.start, 0)));
      case Chance::TooFar:
        return miss(Reason::OutOfReach,
                    fmt::format("going straight there, {} would end it at {}, {}",
                                name(best.resource), best.end,
                                best.end > past.window.to
                                    ? fmt::format("but its window closes at {}", past.window.to)
                                    : "too late to get home"));
      case Chance::OutOfService:
        return miss(
            Reason::NoCapableResource,
            fmt::format("{} was out of service, and no other capable resource could make it",
                        name(best.resource)));
      case Chance::Busy: return miss(Reason::CrowdedOut, "");
      case Chance::Free: break;
    }
    return miss(Reason::NotChosen, fmt::format("{} was free to do it from {} to {}",
                                               name(best.resource), best.start, best.end));
  }

  void blameRivals(Miss& miss, std::vector<Opportunity>& busy) const {
    std::stable_sort(busy.begin(), busy.end(),
                     [](const Opportunity& a, const Opportunity& b) { return a.end < b.end; });
    for (const Opportunity& opportunity : busy) {
      opportunities_.addRivals(miss.task, opportunity, kMostRivals, miss.by);
    }
    std::string rivals;
    for (const TaskId rival : miss.by) rivals += (rivals.empty() ? "" : ", ") + name(rival);
    miss.explanation =
        fmt::format("{}{} could have done it, but the time went to {}", name(busy.front().resource),
                    busy.size() > 1 ? fmt::format(" or {} more", busy.size() - 1) : "",
                    rivals.empty() ? "other travel" : rivals);
  }

  void weighPrecedences(Miss& miss) {
    const TaskId task = miss.task;
    const MissionHistory& mission = history_.missions[history_.tasks[task].mission];
    Window starts = kAnyStart;
    std::vector<TaskId> limiting;
    for (const model::Precedence& precedence : problem_.tasks[task].precedences) {
      Time anchor = mission.created;
      if (const TaskId id = precedence.before) {
        const TaskHistory& before = history_.tasks[id];
        if (before.status == Status::Removed) continue;
        if (!before.isDone() && (precedence.fromEnd || before.attempts == 0)) {
          if (hadRoom_[id] != 0 && hadRoom_[task] == 0) return;
          miss = {task,
                  Reason::Precedence,
                  {id},
                  fmt::format("it has to follow {}, which was missed", name(id))};
          return;
        }
        anchor = precedence.fromEnd ? before.end : before.start;
        limiting.push_back(id);
      }
      const Window allowed = precedence.lag.shifted(anchor);
      starts = {std::max(starts.from, allowed.from), std::min(starts.to, allowed.to)};
    }
    if (starts == kAnyStart) return;

    miss = explainChances(task, starts);
    if (miss.reason == Reason::NotChosen) return;
    hadRoom_[task] = 0;
    if (miss.reason == Reason::CrowdedOut) return;
    miss = {
        task, Reason::Precedence, limiting,
        fmt::format("its precedences allow a start from {}{}, which no resource could meet",
                    starts.from, starts.to == kForever ? "" : fmt::format(" to {}", starts.to))};
  }

  const History& history_;
  const model::FleetProblem& problem_;
  Opportunities opportunities_;
  Table<TaskId, std::uint8_t> hadRoom_;
  Table<model::MissionId, TaskId> culprits_;
};

}  // namespace

std::string_view wordFor(Reason reason) {
  constexpr std::array<std::string_view, 9> kWords = {
      "no-capable-resource", "window-too-short", "out-of-reach", "overran-window", "interrupted",
      "precedence",          "crowded-out",      "mission-lost", "not-chosen"};
  return kWords[static_cast<std::size_t>(reason)];
}

std::vector<Miss> explainMisses(const History& history) { return Explainer(history).run(); }

}  // namespace drsc::report
