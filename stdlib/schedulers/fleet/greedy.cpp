#include <llvm/ADT/DenseMap.h>

#include <algorithm>
#include <compare>
#include <queue>
#include <tuple>

#include "runtime/fleet/forgetful.h"
#include "runtime/fleet/precedence.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/fleet/appender.h"
#include "stdlib/schedulers/fleet/greedy_choice.h"
#include "stdlib/schedulers/fleet/routing/reach.h"

namespace drsc::schedulers {
namespace {

using namespace fleet;

// Takes tasks by urgency and appends each to the capable resource that finishes it first. A task
// keeps its resource and its place for as long as it fits there. The work of a call is in
// proportion to what has changed.
class Greedy final : public ForgetfulScheduler {
 public:
  void meet(TaskRef task) override {
    notes_.growTo(task.index() + 1);
    notes_[task] = {.arrival = ++arrivals_};
  }

  void replan(const View& view, Plan& plan) override {
    view_ = &view;
    plan_ = &plan;
    struggles_.clear();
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
  static constexpr int kMostEvictions = 4;

  struct Notes {
    std::uint64_t turn = 0;  // when it was placed: always after its predecessors
    std::uint32_t arrival = 0;
    bool givesWay = false;  // it leaves its route when that is next timed
    bool isOffered = false;
    bool isInBacklog = false;
  };

  // What few tasks go through, and only for the call at hand.
  struct Struggle {
    int evictions = 0;
    bool hasPushed = false;  // others have given way to it
  };

  // Orders tasks by age, and tells one from a later one that has got its ref. Within another
  // scheduler, which does not pass `meet` on, the refs alone do both.
  struct Ticket {
    std::uint32_t arrival = 0;
    TaskRef task;
    std::strong_ordering operator<=>(const Ticket&) const = default;
  };

  struct Offer {
    Urgency urgency;
    Ticket ticket;
    bool operator<(const Offer& other) const {
      return std::tie(urgency, other.ticket) < std::tie(other.urgency, ticket);
    }
  };

  // Tasks of one type that were offered, and did not fit.
  struct Backlog {
    std::vector<Ticket> forRoom;
    std::vector<Ticket> forNewcomer;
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
    offers_.push({Urgency::of(*view_, task), {notes_[task].arrival, task}});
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
        if (!visit.isTask() || visit.task == view_->resource(resource).running) continue;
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
      const bool leaves = std::exchange(notes_[task].givesWay, false) || isGivenUp(task);
      if (const auto slot = leaves ? std::nullopt : appender_.earliest(task, resource)) {
        append(*slot);
      } else {
        offer(task);
      }
    }
  }

  // What did not fit before can fit only where something has changed.
  void offerBacklogFor(ResourceRef resource, std::vector<Ticket> Backlog::*list) {
    for (const model::TaskTypeId type : backlog_.ids()) {
      if (!view_->declarations().capabilities[type].includes(view_->resource(resource).type)) {
        continue;
      }
      for (const auto [arrival, task] : backlog_[type].*list) {
        if (notes_[task].arrival != arrival) continue;
        notes_[task].isInBacklog = false;
        offer(task);
      }
      (backlog_[type].*list).clear();
    }
  }

  void placeOffers() {
    while (!offers_.empty() && stale_.empty()) {
      const Urgency urgency = offers_.top().urgency;
      const TaskRef task = offers_.top().ticket.task;
      offers_.pop();
      Notes& notes = notes_[task];
      notes.isOffered = false;
      if (plan_->find(task)) continue;
      const auto slot = isGivenUp(task) ? std::nullopt : bestSlot(*view_, appender_, bounds_, task);
      if (!slot && awaitsPredecessor(task)) continue;
      if (urgency.asksForRoom(*view_, task, slot) && makeRoom(task, urgency, slot.has_value())) {
        offer(task);
      } else if (slot) {
        notes.turn = ++turns_;
        append(*slot);
        for (const Link& link : view_->task(task).successors) offer(link.after);
      } else if (const Mission& mission = view_->mission(view_->task(task).mission);
                 mission.promise == model::Promise::Offered) {
        decline(mission);
      } else if (!std::exchange(notes.isInBacklog, true)) {
        Backlog& backlog = backlog_[view_->task(task).type];
        (needsNewcomer(task) ? backlog.forNewcomer : backlog.forRoom)
            .push_back({notes.arrival, task});
      }
    }
  }

  // Takes the less urgent tasks that have not begun out of the routes that could hold this one.
  bool makeRoom(TaskRef task, const Urgency& urgency, bool hasSlot) {
    if (isGivenUp(task) || std::exchange(struggles_[task.index()].hasPushed, true)) return false;
    for (const ResourceRef resource : bounds_.resources()) {
      if (!view_->canDo(resource, task)) continue;
      for (const Visit& visit : plan_->route(resource)) {
        if (!visit.isTask() || visit.task == view_->resource(resource).running ||
            !urgency.displaces(Urgency::of(*view_, visit.task), hasSlot)) {
          continue;
        }
        notes_[visit.task].givesWay = true;
        markStale(resource);
      }
    }
    return !stale_.empty();
  }

  // A part of an offered mission is worth nothing, and might keep out the next offer.
  void decline(const Mission& mission) {
    for (const TaskRef task : mission.tasks) {
      struggles_[task.index()].evictions = kMostEvictions + 1;
      if (const auto planned = plan_->find(task)) markStale(planned->resource);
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
    return !struggles_.empty() && struggles_.lookup(task.index()).evictions > kMostEvictions;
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
    notes_[task].turn = ++turns_;
    ++struggles_[task.index()].evictions;
    markStale(plan_->find(task)->resource);
  }

  const View* view_ = nullptr;
  Plan* plan_ = nullptr;
  Appender appender_;
  EndBounds bounds_;
  Table<TaskRef, Notes> notes_;
  llvm::DenseMap<std::size_t, Struggle> struggles_;  // by task
  Table<model::TaskTypeId, Backlog> backlog_;
  std::vector<ResourceRef> present_;  // all but some that have been removed
  std::priority_queue<Offer> offers_;
  std::vector<ResourceRef> stale_;
  Table<ResourceRef, std::uint8_t> isStale_;
  std::uint64_t turns_ = 0;
  std::uint32_t arrivals_ = 0;
};

}  // namespace

std::unique_ptr<Scheduler> makeGreedy(const Options& /*options*/) {
  return std::make_unique<Greedy>();
}

void addGreedy(Entries<model::FleetProblem>& entries) {
  entries.push_back({"greedy", "appends where a task finishes first", makeGreedy});
}

}  // namespace drsc::schedulers
