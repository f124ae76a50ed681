#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

#include "runtime/fleet/precedence.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/fleet/appender.h"
#include "stdlib/schedulers/fleet/end_bounds.h"

namespace drsc::schedulers {
namespace {

using namespace fleet;

// Takes tasks by priority and appends each to the capable resource that finishes it first. A task
// keeps its resource and its place for as long as it fits there. The work of a call is in
// proportion to what has changed.
class Greedy final : public Scheduler {
 public:
  void replan(const View& view, Plan& plan) override {
    view_ = &view;
    plan_ = &plan;
    ++call_;
    appender_.attach(view, plan);
    notes_.growTo(view.taskCount());
    for (std::size_t i = bounds_.size(); i < view.resources().size(); ++i)
      bounds_.reset(view, ResourceRef(i));
    isStale_.growTo(view.resources().size());
    backlog_.growTo(view.declarations().capabilities.size());

    for (const ResourceRef resource : view.changes().resources) markStale(resource);
    for (const TaskRef task : view.changes().tasks) {
      offer(task);
      markSuccessorsStale(task);
    }
    do {
      if (!stale_.empty()) retimeStaleRoutes();
      placeOffers();
    } while (!stale_.empty());
  }

 private:
  struct Notes {
    std::uint64_t turn = 0;       // when it was placed: always after its predecessors
    std::uint64_t evictedIn = 0;  // the call
    int evictions = 0;            // in that call
    bool isOffered = false;
    bool isInBacklog = false;
  };

  struct Offer {
    std::int64_t priority;
    TaskRef task;
    bool operator<(const Offer& other) const {
      return std::tie(priority, other.task) < std::tie(other.priority, task);
    }
  };

  void offer(TaskRef task) {
    if (!view_->isOpen(task) || plan_->find(task) || std::exchange(notes_[task].isOffered, true)) {
      return;
    }
    offers_.push({view_->mission(view_->task(task).mission).priority, task});
  }

  void markStale(ResourceRef resource) {
    if (std::exchange(isStale_[resource], 1) == 0) stale_.push_back(resource);
  }

  void markSuccessorsStale(TaskRef task) {
    for (const Link& link : view_->task(task).successors) {
      if (const auto planned = plan_->find(link.after)) markStale(planned->resource);
      offer(link.after);
    }
  }

  // Replays the visits in the order that they were placed, each as early as it now can be.
  void retimeStaleRoutes() {
    std::vector<std::pair<TaskRef, ResourceRef>> visits;
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way
    for (std::size_t i = 0; i < stale_.size(); ++i) {
      const ResourceRef resource = stale_[i];
      for (const Visit& visit : plan_->route(resource)) {
        if (visit.task == view_->resource(resource).running) continue;
        visits.emplace_back(visit.task, resource);
        markSuccessorsStale(visit.task);
      }
    }
    for (const ResourceRef resource : stale_) {
      isStale_[resource] = 0;
      appender_.restart(resource, /*keepRunning=*/true);
      bounds_.reset(*view_, resource);
      if (const TaskRef running = view_->resource(resource).running)
        bounds_.append(*view_, resource, running, view_->task(running).latestAttempt->end);
      offerBacklogFor(resource);
    }
    stale_.clear();

    std::sort(visits.begin(), visits.end(), [this](const auto& a, const auto& b) {
      return notes_[a.first].turn < notes_[b.first].turn;
    });
    for (const auto& [task, resource] : visits) {
      if (const auto slot = isGivenUp(task) ? std::nullopt : appender_.earliest(task, resource)) {
        append(*slot);
      } else {
        offer(task);
      }
    }
  }

  // What did not fit before can fit only where something has changed.
  void offerBacklogFor(ResourceRef resource) {
    if (!view_->resource(resource).isAvailable()) return;
    for (const model::TaskTypeId type : backlog_.ids()) {
      if (!view_->declarations().capabilities[type].includes(view_->resource(resource).type)) {
        continue;
      }
      for (const TaskRef task : backlog_[type]) {
        notes_[task].isInBacklog = false;
        offer(task);
      }
      backlog_[type].clear();
    }
  }

  void placeOffers() {
    while (!offers_.empty() && stale_.empty()) {
      const TaskRef task = offers_.top().task;
      offers_.pop();
      Notes& notes = notes_[task];
      notes.isOffered = false;
      if (plan_->find(task)) continue;
      if (const auto slot = bestSlot(task)) {
        notes.turn = ++turns_;
        append(*slot);
        for (const Link& link : view_->task(task).successors) offer(link.after);
      } else if (!std::exchange(notes.isInBacklog, true)) {
        backlog_[view_->task(task).type].push_back(task);
      }
    }
  }

  // Interrupted tasks on a cycle of precedences could evict each other for ever.
  bool isGivenUp(TaskRef task) const {
    constexpr int kMostEvictions = 4;
    return notes_[task].evictedIn == call_ && notes_[task].evictions > kMostEvictions;
  }

  // The most promising resource goes first, and its slot then rules out most others unseen.
  std::optional<Appender::Slot> bestSlot(TaskRef task) {
    if (isGivenUp(task)) return std::nullopt;
    const std::span<const double> bounds = bounds_.of(*view_, task);
    // Unlike std::min_element, this does not wait for a load at each step.
    double least = HUGE_VAL;
    std::size_t first = 0;
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      first = bounds[i] < least ? i : first;
      least = std::min(least, bounds[i]);
    }
    const Time closes = view_->task(task).window.to;
    if (least > static_cast<double>(closes)) return std::nullopt;
    const ResourceRef favourite(first);
    std::optional<Appender::Slot> best = appender_.earliest(task, favourite);
    Time end = best ? best->end : closes;
    const auto limit = static_cast<double>(end);
    for (const ResourceRef resource : view_->resources()) {
      if (bounds[resource.index()] > limit || resource == favourite) continue;
      // The first resource wins a tie.
      const Time latest = best && best->resource < resource ? end - 1 : end;
      if (bounds[resource.index()] > static_cast<double>(latest)) continue;
      if (const auto slot = appender_.earliest(task, resource, latest + 1)) {
        best = slot;
        end = slot->end;
      }
    }
    return best;
  }

  // A restart can break a successor that was timed from the interrupted attempt. That one then
  // goes to the end of the order, behind the restart.
  void append(const Appender::Slot& slot) {
    appender_.append(slot);
    bounds_.append(*view_, slot.resource, slot.visit.task, slot.end);
    for (const Link& link : view_->task(slot.visit.task).successors) {
      if (!holds(*view_, *plan_, link)) evict(link.after);
    }
  }

  void evict(TaskRef task) {
    Notes& notes = notes_[task];
    notes.turn = ++turns_;
    notes.evictions = std::exchange(notes.evictedIn, call_) == call_ ? notes.evictions + 1 : 1;
    markStale(plan_->find(task)->resource);
  }

  const View* view_ = nullptr;
  Plan* plan_ = nullptr;
  Appender appender_;
  EndBounds bounds_;
  Table<TaskRef, Notes> notes_;
  Table<model::TaskTypeId, std::vector<TaskRef>> backlog_;  // offered, and did not fit
  std::priority_queue<Offer> offers_;
  std::vector<ResourceRef> stale_;
  Table<ResourceRef, std::uint8_t> isStale_;
  std::uint64_t turns_ = 0;
  std::uint64_t call_ = 0;
};

}  // namespace

std::unique_ptr<Scheduler> makeGreedy(const Options& /*options*/) {
  return std::make_unique<Greedy>();
}

void addGreedy(Entries<model::FleetProblem>& entries) {
  entries.push_back({"greedy", "appends where a task finishes first", makeGreedy});
}

}  // namespace drsc::schedulers
