#include "stdlib/schedulers/project/instance.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>

namespace drsc::schedulers::rcpsp {

using model::ActivityId;
using project::Progress;

namespace {

std::size_t indexOf(const project::Remainder& left, ActivityId open) {
  return llvm::lower_bound(left.activities, open) - left.activities.begin();
}

}  // namespace

Instance::Instance(const project::View& view) {
  const project::Situation& situation = view.situation;
  const project::Remainder left = view.remainder();
  finishedBy = std::max(situation.horizon().from, left.finishedBy);
  tasks.reserve(left.activities.size());
  for (const ActivityId id : left.activities) {
    const model::Activity& activity = situation.activity(id);
    const project::Standing& standing = view.standings[id];
    const Time first = standing.progress == Progress::Running ? standing.start : view.now;
    tasks.push_back({id,
                     activity.duration,
                     {std::max(first, activity.release), activity.deadline - activity.duration},
                     {first, view.now}});
    if (activity.duration > 0) tasks.back().uses = activity.uses;
  }

  const auto addBound = [&](ActivityId earlier, ActivityId later, Duration lag) {
    const project::Standing& first = view.standings[earlier];
    const project::Standing& second = view.standings[later];
    if (first.isOpen() && second.isOpen()) {
      addLag(indexOf(left, earlier), indexOf(left, later), lag);
    } else if (first.isOpen()) {
      Time& latest = tasks[indexOf(left, earlier)].starts.to;
      latest = std::min(latest, second.start - lag);
    } else if (second.isOpen()) {
      Time& earliest = tasks[indexOf(left, later)].starts.from;
      earliest = std::max(earliest, first.start + lag);
    } else if (second.start < first.start + lag) {
      isSpoilt_ = true;
    }
  };
  for (const project::LinkId id : left.links) {
    const model::Link& link = situation.link(id);
    const Duration offset = link.fromEnd ? situation.activity(link.before).duration : 0;
    if (link.lag.from != -kForever) addBound(link.before, link.after, link.lag.from + offset);
    if (link.lag.to != kForever) addBound(link.after, link.before, -link.lag.to - offset);
  }
  for (const std::size_t job : left.jobs) addJob(situation.jobs()[job], view, left);
  // All that is running was running just now, so the capacity of that moment does for the past.
  const Time justNow = std::max(view.now - 1, situation.horizon().from);
  for (const model::PoolId pool : situation.pools().ids())
    capacities.add(situation.capacity(pool).since(justNow));
}

void Instance::addJob(const model::Job& job, const project::View& view,
                      const project::Remainder& left) {
  Job open;
  Window done = {kForever, -kForever};
  for (const ActivityId id : job.activities) {
    const project::Standing& standing = view.standings[id];
    if (standing.isOpen()) {
      open.tasks.push_back(indexOf(left, id));
      tasks[indexOf(left, id)].job = jobs.size();
    } else if (standing.progress == Progress::Finished) {
      done = {std::min(done.from, standing.start),
              std::max(done.to, standing.start + view.situation.activity(id).duration)};
    }
  }
  std::vector<Window> spans = job.spans;
  std::sort(spans.begin(), spans.end(),
            [](Window a, Window b) { return std::pair(a.from, b.to) < std::pair(b.from, a.to); });
  for (const Window span : spans) {
    const bool isNested = !open.spans.empty() && span.to <= open.spans.back().to;
    if (!isNested && span.from <= done.from && done.to <= span.to) open.spans.push_back(span);
  }
  jobs.push_back(std::move(open));
}

void Instance::recall(const project::Plan& plan) {
  for (Task& task : tasks) task.previous = plan.bookings[task.id].start;
}

void Instance::addLag(std::size_t earlier, std::size_t later, Duration lag) {
  tasks[earlier].successors.push_back({later, lag});
  tasks[later].predecessors.push_back({earlier, lag});
}

// Once nothing changes any more, an idle stretch can always be closed. So if there is a schedule,
// a best one ends by the time that all tasks would take in a row.
Time Instance::latestUsefulEnd() const {
  Time end = finishedBy;
  Time last = finishedBy;
  for (const Task& task : tasks) {
    end = std::max({end, task.starts.from, task.gap.to, task.previous});
    last = std::max(last, task.starts.to + task.duration);
  }
  const auto allowFor = [&](Time change) { end = change < last ? std::max(end, change) : end; };
  for (const temporal::Profile& capacity : capacities) {
    for (const temporal::Profile::Step& step : capacity.steps()) allowFor(step.from);
  }
  for (const Job& job : jobs) {
    for (const Window span : job.spans) allowFor(span.from - 1);
  }
  ++end;
  for (const Task& task : tasks) {
    Duration longest = task.duration;
    for (const Lag& next : task.successors) longest = std::max(longest, next.lag);
    end = std::min(end + longest, last);
  }
  return end;
}

std::optional<std::vector<Window>> Instance::startsToEndBy(Time end) const {
  temporal::Stp stp(size() + 1);
  for (std::size_t i = size(); i-- > 0;) {
    const Task& task = tasks[i];
    Window within = {-kForever, end};
    if (task.job != kNoJob) {
      const std::vector<Window>& spans = jobs[task.job].spans;
      if (spans.empty()) return std::nullopt;
      within = {spans.front().from, std::min(end, spans.back().to)};
    }
    for (const Lag& next : task.successors) stp.add({i + 1, next.other + 1, next.lag});
    stp.add({0, i + 1, std::max(task.starts.from, within.from)});
    stp.add({i + 1, 0, -std::min(task.starts.to, within.to - task.duration)});
  }
  if (!stp.propagate().empty()) return std::nullopt;
  const std::vector<Time> latest = stp.latest();
  std::vector<Window> starts(size());
  for (std::size_t i = 0; i < size(); ++i) starts[i] = {stp.earliest(i + 1), latest[i + 1]};
  return starts;
}

bool Instance::tighten(Time latestEnd) {
  const auto starts = startsToEndBy(latestEnd);
  if (!starts || isSpoilt_) return false;
  for (std::size_t i = 0; i < size(); ++i) tasks[i].starts = (*starts)[i];
  return true;
}

Instance Instance::mirrored() const {
  Instance mirror;
  for (const Task& task : tasks) {
    const auto flip = [&](Window starts) {
      return Window{-starts.to - task.duration, -starts.from - task.duration};
    };
    mirror.tasks.push_back({task.id,
                            task.duration,
                            flip(task.starts),
                            flip(task.gap),
                            kNoTime,
                            task.uses,
                            {},
                            {},
                            task.job});
  }
  for (std::size_t i = 0; i < size(); ++i) {
    for (const auto& [later, lag] : tasks[i].successors)
      mirror.addLag(later, i, lag + tasks[later].duration - tasks[i].duration);
  }
  for (const Job& job : jobs) {
    Job& flipped = mirror.jobs.emplace_back(Job{job.tasks});
    for (const Window span : llvm::reverse(job.spans))
      flipped.spans.push_back({-span.to, -span.from});
  }
  for (const temporal::Profile& capacity : capacities) mirror.capacities.add(capacity.mirrored());
  return mirror;
}

Time Instance::makespanOf(const Starts& starts) const {
  Time last = finishedBy;
  for (std::size_t i = 0; i < size(); ++i) last = std::max(last, starts[i] + tasks[i].duration);
  return last;
}

Window Instance::spanOf(std::size_t job, const Starts& starts) const {
  Time end = -kForever;
  for (const std::size_t task : jobs[job].tasks)
    end = std::max(end, starts[task] + tasks[task].duration);
  const std::vector<Window>& spans = jobs[job].spans;
  return *std::partition_point(spans.begin(), spans.end(),
                               [&](Window span) { return span.to < end; });
}

bool Instance::hasOnlyForwardLags() const {
  return std::all_of(tasks.begin(), tasks.end(), [](const Task& task) {
    return std::all_of(task.successors.begin(), task.successors.end(),
                       [](Lag next) { return next.lag >= 0; });
  });
}

Change Instance::changeOf(const Starts& starts) const {
  Change change;
  for (std::size_t i = 0; i < size(); ++i) {
    if (tasks[i].previous == kNoTime || tasks[i].previous == starts[i]) continue;
    ++change.moved;
    if (tasks[i].isRunning()) ++change.restarted;
  }
  return change;
}

void Instance::writeTo(project::Plan& plan, const Starts& starts) const {
  for (std::size_t i = 0; i < size(); ++i) plan.bookings[tasks[i].id] = {starts[i]};
}

}  // namespace drsc::schedulers::rcpsp
