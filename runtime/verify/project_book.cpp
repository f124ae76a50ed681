#include "runtime/verify/project_book.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace drsc::verify {

using model::ActivityId;

ProjectBook::ProjectBook(const model::ProjectProblem& audited)
    : problem(audited),
      entries(audited.activities.size()),
      lags(audited.activities.size()),
      closedEnd_(audited.horizon.from),
      capacityChanges_(audited.capacityChanges) {
  for (const ActivityId id : IdRange<ActivityId>(problem.initialActivities)) admit(id);
  for (const model::Link& link : problem.links) links_.push_back(lags.add(link));
  for (const model::Job& job : problem.jobs) jobs_.push_back(&job);
  for (const model::Pool& pool : problem.pools) capacities_.add(pool.capacity);
  lags.settle();
}

void ProjectBook::admit(ActivityId id) {
  const model::Activity& activity = problem.activities[id];
  entries[id] = {State::Waiting, activity.duration,
                 std::max(activity.release, problem.horizon.from)};
  current.push_back(id);
  lags.setDuration(id, activity.duration);
  lags.setRelease(id, entries[id].release);
}

trace::ProjectRecord ProjectBook::enter(const model::ProjectEvent& event) {
  trace::ProjectRecord record = trace::recordOf(event);
  const auto& action = event.action;
  const ActivityId id = record.task;
  if (std::holds_alternative<model::DelayActivity>(action)) {
    record.release = entries[id].release = lags.earliestStart(id) + record.by;
    lags.setRelease(id, record.release);
  } else if (std::holds_alternative<model::ResizeActivity>(action)) {
    lags.setDuration(id, entries[id].duration += record.by);
  } else if (const auto* change = std::get_if<model::ChangeCapacity>(&action)) {
    capacityChanges_.push_back(*change);
  } else if (const auto* addition = std::get_if<model::AddActivity>(&action)) {
    admit(id);
    for (const ActivityId before : addition->after) links_.push_back(lags.add({before, true, id}));
  } else if (const auto* added = std::get_if<model::Link>(&action)) {
    links_.push_back(lags.add(*added));
  } else if (const auto* removal = std::get_if<model::RemoveLinks>(&action)) {
    lags.remove(*removal);
  } else {
    entries[id].state = State::Removed;
    lags.removeAllOf(id);
  }
  return record;
}

void ProjectBook::closeThePast(Time now) {
  const auto isClosed = [this](ActivityId id) { return !entries[id].isOpen(); };
  std::erase_if(current, [&](ActivityId id) {
    if (entries[id].state == State::Finished)
      closedEnd_ = std::max(closedEnd_, entries[id].began + entries[id].duration);
    return isClosed(id);
  });
  std::erase_if(links_, [&](ProjectLags::LinkId id) {
    const std::optional<model::Link>& link = lags.link(id);
    if (!link) return true;
    const Entry& before = entries[link->before];
    const bool hasPassed =
        link->lag.to == kForever && before.began + before.duration + link->lag.from <= now;
    return isClosed(link->before) && (isClosed(link->after) || hasPassed);
  });
  std::erase_if(jobs_, [&](const model::Job* job) {
    return std::all_of(job->activities.begin(), job->activities.end(), isClosed);
  });
  std::erase_if(capacityChanges_, [&](const model::ChangeCapacity& change) {
    const bool isForGood = change.during.from <= now && change.during.to == kForever;
    if (isForGood) capacities_[change.pool] += change.by;
    return isForGood || change.during.to <= now;
  });
}

Time ProjectBook::plannedEnd() const {
  Time last = closedEnd_;
  for (const ActivityId id : current) {
    if (entries[id].counts()) last = std::max(last, entries[id].planned + entries[id].duration);
  }
  return last;
}

std::optional<std::string> ProjectBook::objection(Time now) const {
  for (const ActivityId id : current) {
    if (auto found = objectionTo(id, now)) return found;
  }
  for (const ProjectLags::LinkId id : links_) {
    if (!lags.link(id)) continue;
    const model::Link& link = *lags.link(id);
    const Entry& before = entries[link.before];
    const Time anchor = before.planned + (link.fromEnd ? before.duration : 0);
    if (link.lag.contains(entries[link.after].planned - anchor)) continue;
    return fmt::format("the start of '{}' breaks its precedence on '{}'",
                       problem.activities[link.after].name, problem.activities[link.before].name);
  }
  for (const model::Job* job : jobs_) {
    if (auto found = objectionTo(*job)) return found;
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
  for (const ActivityId id : current) {
    const Entry& entry = entries[id];
    if (!entry.isOpen()) continue;
    for (const model::Demand& demand : problem.activities[id].uses) {
      add(demand.pool, {entry.planned, entry.planned + entry.duration}, -demand.amount);
    }
  }
  for (const model::PoolId pool : jumps.ids()) {
    std::int64_t spare = capacities_[pool];
    for (const auto& [time, jump] : jumps[pool]) {
      if (time >= problem.horizon.to || (spare += jump) >= 0) continue;
      return fmt::format("the pool '{}' is {} short at {}", problem.pools[pool].name, -spare, time);
    }
  }
  return std::nullopt;
}

}  // namespace drsc::verify
