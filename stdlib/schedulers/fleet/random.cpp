#include "stdlib/support/random.h"

#include <algorithm>

#include "runtime/fleet/precedence.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/fleet/appender.h"

namespace drsc::schedulers {
namespace {

using namespace fleet;

// Throws the plan away at every call and draws a new one, with idle time, late departures and
// needless interruptions. It is there to attack the promise of `check`.
class RandomScheduler final : public Scheduler {
 public:
  explicit RandomScheduler(const Options& options) : random_(options.seed) {}

  void replan(const View& view, Plan& plan) override {
    appender_.attach(view, plan);
    std::vector<ResourceRef> resources;
    for (const ResourceRef resource : view.resources()) {
      if (!view.resource(resource).isAvailable()) continue;
      appender_.restart(resource, random_.chance(kKeepRunning));
      if (!plan.route(resource).empty()) moveRunningEnd(view, plan, resource);
      resources.push_back(resource);
    }

    const std::span<const TaskRef> open = view.openTasks();
    std::vector<TaskRef> tasks(open.begin(), open.end());
    random_.shuffle(tasks);
    // The second pass finds room for tasks that came before their predecessors.
    for (int pass = 0; pass < 2; ++pass) {
      for (const TaskRef task : tasks) {
        if (plan.find(task) || random_.chance(kSkip)) continue;
        random_.shuffle(resources);
        place(view, plan, task, resources);
      }
    }
  }

 private:
  static constexpr double kKeepRunning = 0.8;
  static constexpr double kSkip = 0.25;
  static constexpr double kDawdle = 0.4;

  void place(const View& view, const Plan& plan, TaskRef task,
             const std::vector<ResourceRef>& resources) {
    for (const ResourceRef resource : resources) {
      auto slot = appender_.earliest(task, resource);
      if (!slot) continue;
      if (random_.chance(kDawdle)) slot = dawdle(view, *slot);
      if (view.task(task).isAnytime()) stretch(view, *slot);
      if (keepsSuccessors(view, plan, *slot)) appender_.append(*slot);
      return;
    }
  }

  Appender::Slot dawdle(const View& view, const Appender::Slot& slot) {
    const Duration span = view.horizon().to - view.horizon().from;
    const Duration room = std::min(view.task(slot.visit.task).window.to - slot.end, span / 8 + 1);
    const Time start = slot.visit.start + (random_.chance(0.25) ? room : random_.between(0, room));
    const Time depart = random_.chance(0.5) ? kAsSoonAsFree : random_.between(view.now(), start);
    return appender_.earliest(slot.visit.task, slot.resource, kTooLong, start, depart)
        .value_or(slot);
  }

  void stretch(const View& view, Appender::Slot& slot) {
    const Time end = random_.between(slot.end, view.task(slot.visit.task).window.to);
    const Cursor from = view.stopped(slot.resource);
    const bool isSafe =
        view.task(slot.visit.task).hasLocation() || !view.resource(slot.resource).returns;
    if (isSafe && view.getsHome(view.after(from, slot.visit.task, end), slot.resource))
      slot.end = end;
  }

  void moveRunningEnd(const View& view, Plan& plan, ResourceRef resource) {
    const Visit visit = plan.route(resource).front();
    if (!view.task(visit.task).isAnytime()) return;
    Appender::Slot slot = {resource, visit,
                           std::max(view.now(), visit.start + view.duration(visit.task, resource))};
    if (random_.chance(0.6)) stretch(view, slot);
    plan.truncate(resource, 0);
    appender_.append(slot);
  }

  // A successor may be in the plan already, on the strength of an earlier attempt.
  static bool keepsSuccessors(const View& view, const Plan& plan, const Appender::Slot& slot) {
    const std::vector<Link>& links = view.task(slot.visit.task).successors;
    return std::all_of(links.begin(), links.end(), [&](const Link& link) {
      const auto next = plan.find(link.after);
      return !next || next->start < slot.visit.start ||
             link.lag.contains(next->start - slot.visit.start);
    });
  }

  Random random_;
  Appender appender_;
};

}  // namespace

std::unique_ptr<Scheduler> makeRandom(const Options& options) {
  return std::make_unique<RandomScheduler>(options);
}

void addRandom(Entries<model::FleetProblem>& entries) {
  entries.push_back({"random", "makes any valid plan", makeRandom});
}

}  // namespace drsc::schedulers
