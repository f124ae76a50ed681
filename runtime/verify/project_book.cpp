#include "runtime/verify/project_book.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "runtime/temporal/stp.h"

namespace drsc::verify {

using model::ActivityId;

ProjectBook::ProjectBook(const model::ProjectProblem& audited)
    : problem(audited),
      entries(audited.activities.size()),
      lowerBounds(audited.activities.size()),
      links_(audited.links),
      capacityChanges_(audited.capacityChanges) {
  for (const ActivityId id : IdRange<ActivityId>(problem.initialActivities)) admit(id);
  findLowerBounds();
}

void ProjectBook::admit(ActivityId id) {
  const model::Activity& activity = problem.activities[id];
  entries[id] = {State::Waiting, activity.duration,
                 std::max(activity.release, problem.horizon.from)};
}

trace::ProjectRecord ProjectBook::enter(const model::ProjectEvent& event) {
  trace::ProjectRecord record = trace::recordOf(event);
  const auto& action = event.action;
  const ActivityId id = record.task;
  if (std::holds_alternative<model::DelayActivity>(action)) {
    record.release = entries[id].release = lowerBounds[id] + record.by;
  } else if (std::holds_alternative<model::ResizeActivity>(action)) {
    entries[id].duration += record.by;
  } else if (const auto* change = std::get_if<model::ChangeCapacity>(&action)) {
    capacityChanges_.push_back(*change);
  } else if (const auto* addition = std::get_if<model::AddActivity>(&action)) {
    admit(id);
    for (const ActivityId before : addition->after) links_.push_back({before, true, id});
  } else if (const auto* added = std::get_if<model::Link>(&action)) {
    links_.push_back(*added);
  } else if (const auto* removal = std::get_if<model::RemoveLinks>(&action)) {
    std::erase_if(links_, [&](const model::Link& link) { return removal->matches(link); });
  } else {
    entries[id].state = State::Removed;
    std::erase_if(links_, [&](const auto& link) { return link.before == id || link.after == id; });
  }
  findLowerBounds();
  return record;
}

// From scratch, where the simulator works by increments.
void ProjectBook::findLowerBounds() {
  temporal::Stp stp(entries.size() + 1);
  for (const model::Link& link : links_) {
    const std::size_t before = link.before.index() + 1;
    const std::size_t after = link.after.index() + 1;
    const Duration offset = link.fromEnd ? entries[link.before].duration : 0;
    stp.add({before, after, link.lag.from + offset});
    stp.add({after, before, -link.lag.to - offset});
  }
  for (const ActivityId id : entries.ids()) stp.add({0, id.index() + 1, entries[id].release});
  stp.propagate();
  for (const ActivityId id : entries.ids()) lowerBounds[id] = stp.earliest(id.index() + 1);
}

std::optional<std::string> ProjectBook::objection(Time now) const {
  for (const ActivityId id : entries.ids()) {
    if (auto found = objectionTo(id, now)) return found;
  }
  for (const model::Link& link : links_) {
    const Entry& before = entries[link.before];
    const Time anchor = before.planned + (link.fromEnd ? before.duration : 0);
    if (link.lag.contains(entries[link.after].planned - anchor)) continue;
    return fmt::format("the start of '{}' breaks its precedence on '{}'",
                       problem.activities[link.after].name, problem.activities[link.before].name);
  }
  for (const model::Job& job : problem.jobs) {
    if (auto found = objectionTo(job)) return found;
  }
  return overload(now);
}

std::optional<std::string> ProjectBook::objectionTo(ActivityId id, Time now) const {
  const Entry& entry = entries[id];
  if (!entry.isOpen()) return std::nullopt;
  const model::Activity& activity = problem.activities[id];
  const Time end = entry.planned + entry.duration;
  const Window interval = entry.interval;
  const char* fault = nullptr;
  if (entry.planned == kNoTime) {
    fault = "has no start";
  } else if (entry.planned < now && entry.planned != entry.began) {
    fault = "starts in the past";
  } else if (entry.planned < entry.release) {
    fault = "starts before its release";
  } else if (end > activity.deadline || end > problem.horizon.to) {
    fault = "ends too late";
  } else if (interval != trace::ProjectRecord::kNoInterval &&
             !(interval.contains(entry.planned) && interval.contains(end) &&
               problem.horizon.contains(interval.from) && problem.horizon.contains(interval.to))) {
    fault = "has an interval that does not hold it within the horizon";
  }
  if (fault == nullptr) return std::nullopt;
  return fmt::format("'{}' {}", activity.name, fault);
}

std::optional<std::string> ProjectBook::objectionTo(const model::Job& job) const {
  for (const Window span : job.spans) {
    const auto isInside = [&](ActivityId id) {
      const Entry& entry = entries[id];
      return !entry.counts() ||
             (span.contains(entry.planned) && span.contains(entry.planned + entry.duration));
    };
    if (std::all_of(job.activities.begin(), job.activities.end(), isInside)) return std::nullopt;
  }
  return fmt::format("the job '{}' fits none of its spans", job.name);
}

std::optional<std::string> ProjectBook::overload(Time now) const {
  Table<model::PoolId, std::map<Time, std::int64_t>> jumps(problem.pools.size());
  const auto add = [&](model::PoolId pool, Window during, std::int64_t amount) {
    jumps[pool][std::max(during.from, now)] += amount;
    jumps[pool][std::max(during.to, now)] -= amount;
  };
  for (const model::ChangeCapacity& change : capacityChanges_) {
    add(change.pool, change.during, change.by);
  }
  for (const ActivityId id : entries.ids()) {
    const Entry& entry = entries[id];
    if (!entry.isOpen()) continue;
    for (const model::Demand& demand : problem.activities[id].uses) {
      add(demand.pool, {entry.planned, entry.planned + entry.duration}, -demand.amount);
    }
  }
  for (const model::PoolId pool : jumps.ids()) {
    std::int64_t spare = problem.pools[pool].capacity;
    for (const auto& [time, jump] : jumps[pool]) {
      if (time >= problem.horizon.to || (spare += jump) >= 0) continue;
      return fmt::format("the pool '{}' is {} short at {}", problem.pools[pool].name, -spare, time);
    }
  }
  return std::nullopt;
}

}  // namespace drsc::verify
