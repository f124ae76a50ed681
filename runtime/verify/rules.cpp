#include "runtime/verify/rules.h"

#include <fmt/core.h>

namespace drsc::verify {
namespace {

std::optional<Time> anchorOf(const Ledger& ledger, const model::Precedence& precedence, Time start,
                             bool countPlanned) {
  const TaskEntry& before = ledger.tasks[precedence.before];
  if (countPlanned && before.plannedOn && before.visit.start <= start) {
    return precedence.fromEnd ? ledger.endOf(before.visit, before.plannedOn) : before.visit.start;
  }
  if (!precedence.fromEnd) return before.started;
  if (before.status == TaskEntry::Status::Waiting || !before.started) return std::nullopt;
  return before.ends;
}

}  // namespace

void requireFit(const Ledger& ledger, model::ResourceId resource, const trace::Visit& visit) {
  const model::Task& task = ledger.problem.tasks[visit.task];
  const model::Resource& who = ledger.problem.resources[resource];
  const TaskEntry& entry = ledger.tasks[visit.task];
  if (!entry.isOpen()) {
    ledger.fail(fmt::format("'{}' is not an open task at {}", task.name, ledger.now));
  }
  if (!ledger.problem.declarations.capabilities[task.type].includes(who.type)) {
    ledger.fail(fmt::format("'{}' lacks the capability for '{}'", who.name, task.name));
  }
  const Time end = ledger.endOf(visit, resource);
  const bool hasValidEnd =
      task.effort > 0
          ? end >= std::max(visit.start + ledger.duration(visit.task, resource), ledger.now)
          : visit.end == kNoTime;
  if (!hasValidEnd) ledger.fail(fmt::format("'{}' cannot end at {}", task.name, visit.end));
  if (visit.start < entry.window.from || end > entry.window.to) {
    ledger.fail(
        fmt::format("'{}' from {} to {} is outside its window", task.name, visit.start, end));
  }
}

void requireArrival(const Ledger& ledger, model::ResourceId resource, const trace::Visit& visit,
                    Time arrival) {
  if (arrival <= visit.start) return;
  ledger.fail(fmt::format("'{}' cannot start '{}' at {}: it is not there and free before {}",
                          ledger.problem.resources[resource].name,
                          ledger.problem.tasks[visit.task].name, visit.start, arrival));
}

void requireWayHome(const Ledger& ledger, model::ResourceId resource, const model::Waypoint& from,
                    Time time) {
  if (!ledger.problem.resources[resource].returns) return;
  const Time home = time + ledger.travel(from, ledger.homeOf(resource), resource);
  if (home <= ledger.problem.horizon.to) return;
  ledger.fail(fmt::format("'{}' would not be home before {}, after the horizon's end",
                          ledger.problem.resources[resource].name, home));
}

void requirePrecedences(const Ledger& ledger, model::TaskId task, Time start, bool countPlanned) {
  for (const model::Precedence& precedence : ledger.problem.tasks[task].precedences) {
    const model::MissionId mission = ledger.tasks[task].mission;
    std::optional<Time> anchor = ledger.missions[mission].created;
    if (precedence.before) {
      if (ledger.tasks[precedence.before].status == TaskEntry::Status::Removed) continue;
      anchor = anchorOf(ledger, precedence, start, countPlanned);
    }
    if (anchor && precedence.lag.shifted(*anchor).contains(start)) continue;
    ledger.fail(fmt::format("'{}' starts at {}, which breaks its precedence on '{}'",
                            ledger.problem.tasks[task].name, start,
                            precedence.before ? ledger.problem.tasks[precedence.before].name
                                              : ledger.problem.missions[mission].name));
  }
}

}  // namespace drsc::verify
