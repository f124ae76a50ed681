#include <algorithm>
#include <cmath>
#include <queue>
#include <tuple>

#include "runtime/fleet/precedence.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/fleet/appender.h"
#include "stdlib/schedulers/fleet/end_bounds.h"
#include "stdlib/schedulers/fleet/routing/reach.h"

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
    backlog_.growTo(view.declarations().capabilities.size());
    while (isStale_.size() < view.resources().size()) admit(isStale_.add(0));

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

  // Tasks of one type that were offered, and did not fit.
  struct Backlog {
    std::vector<TaskRef> forRoom;
    std::vector<TaskRef> forNewcomer;
  };

  void admit(ResourceRef resource) {
    present_.push_back(resource);
    bounds_.reset(*view_, resource);
    offerBacklogFor(resource, &Backlog::forNewcomer);
  }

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
      if (view_->resource(resource).isAvailable()) offerBacklogFor(resource, &Backlog::forRoom);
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
  void offerBacklogFor(ResourceRef resource, std::vector<TaskRef> Backlog::*list) {
    for (const model::TaskTypeId type : backlog_.ids()) {
      if (!view_->declarations().capabilities[type].includes(view_->resource(resource).type)) {
        continue;
      }
      for (const TaskRef task : backlog_[type].*list) {
        notes_[task].isInBacklog = false;
        offer(task);
      }
      (backlog_[type].*list).clear();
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
      } else if (!awaitsPredecessor(task) && !std::exchange(notes.isInBacklog, true)) {
        Backlog& backlog = backlog_[view_->task(task).type];
        (needsNewcomer(task) ? backlog.forNewcomer : backlog.forRoom).push_back(task);
      }
    }
  }

  // Such a task is offered again when that predecessor is placed or removed.
  bool awaitsPredecessor(TaskRef task) const {
    const std::vector<Link>& links = view_->task(task).predecessors;
    return std::any_of(links.begin(), links.end(), [this](const Link& link) {
      const Task& before = view_->task(link.before);
      return !before.isSettled() && !before.latestAttempt && !plan_->find(link.before);
    });
  }

  // Only a task whose window never closes is worth the question, as the others soon drop out.
  bool needsNewcomer(TaskRef task) {
    const Task& what = view_->task(task);
    if (what.window.to != kForever || what.window.from > view_->now()) return false;
    std::erase_if(present_, [this](ResourceRef resource) {
      return view_->resource(resource).state == ResourceState::Removed;
    });
    return std::none_of(present_.begin(), present_.end(), [&](ResourceRef resource) {
      return routing::Reach(*view_, resource).mayEndWith(task, routing::fixedStarts(*view_, task));
    });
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
    const std::span<const ResourceRef> resources = bounds_.resources();
    std::optional<Appender::Slot> best = appender_.earliest(task, resources[first]);
    Time end = best ? best->end : closes;
    const auto limit = static_cast<double>(end);
    for (std::size_t i = 0; i < bounds.size(); ++i) {
      if (bounds[i] > limit || i == first) continue;
      const ResourceRef resource = resources[i];
      // The first resource wins a tie.
      const Time latest = best && best->resource < resource ? end - 1 : end;
      if (bounds[i] > static_cast<double>(latest)) continue;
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
    if (view_->resource(slot.resource).isStationed) {
      appender_.append(appender_.unhurried(slot));
    } else {
      appender_.append(slot);
    }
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
  Table<model::TaskTypeId, Backlog> backlog_;
  std::vector<ResourceRef> present_;  // all but some that have been removed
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
