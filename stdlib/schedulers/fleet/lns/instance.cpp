#include "stdlib/schedulers/fleet/lns/instance.h"

#include <llvm/ADT/EquivalenceClasses.h>

#include <algorithm>
#include <map>

namespace drsc::schedulers::lns {

using namespace fleet;

class InstanceBuilder {
 public:
  InstanceBuilder(Instance& instance, const Plan& plan)
      : view_(instance.view), plan_(plan), instance_(instance), jobs_(instance.jobs) {}

  void build() {
    addVehicles();
    addJobs();
    for (Index job = 0; job < jobs_.size(); ++job) addPrecedences(job);
    for (Index job = 0; job < jobs_.size(); ++job) addModes(job);
    addGoals();
    for (Index index = 0; index < instance_.vehicles.size(); ++index) {
      Vehicle& vehicle = instance_.vehicles[index];
      std::vector<Index>& route = instance_.currentRoutes.emplace_back();
      for (const Visit& visit : plan_.route(vehicle.resource)) {
        if (jobOf(visit.task) == kNone) continue;
        Job& job = jobs_[route.emplace_back(jobOf(visit.task))];
        job.plannedOn = index;
        job.plannedDuration = visit.end - visit.start;
      }
      if (const TaskRef running = view_.resource(vehicle.resource).running) {
        vehicle.runningJob = jobOf(running);
        vehicle.running = *view_.task(running).latestAttempt;
        jobs_[vehicle.runningJob].runningOn = index;
        if (view_.task(running).isAnytime()) {
          vehicle.running.end = std::max(
              view_.now(), vehicle.running.start + view_.duration(running, vehicle.resource));
        }
      }
    }
    instance_.linkedJobCount = static_cast<std::size_t>(
        std::count_if(jobs_.begin(), jobs_.end(), [](const Job& job) { return job.isLinked; }));
  }

 private:
  Index jobOf(TaskRef task) const {
    const auto found = std::lower_bound(open_.begin(), open_.end(), task);
    return found != open_.end() && *found == task ? static_cast<Index>(found - open_.begin())
                                                  : kNone;
  }

  void addVehicles() {
    std::map<std::tuple<model::ResourceTypeId, double, Fraction>, Index> kinds;
    for (const ResourceRef ref : view_.resources()) {
      const Resource& resource = view_.resource(ref);
      if (resource.state == ResourceState::Disabled) disabled_.push_back(ref);
      if (!resource.isAvailable()) continue;
      const auto [kind, isNew] =
          kinds.try_emplace({resource.type, resource.speed, resource.skill}, kinds.size());
      if (isNew) instance_.vehicleOfKind.push_back(static_cast<Index>(instance_.vehicles.size()));
      instance_.vehicles.push_back(
          {ref, kind->second, view_.stopped(ref), resource.returns, resource.skill.asDouble()});
    }
  }

  void addJobs() {
    open_ = view_.openTasks();
    jobs_.reserve(open_.size());
    for (const TaskRef ref : open_) {
      const Task& task = view_.task(ref);
      jobs_.push_back({.task = ref,
                       .isLocated = task.hasLocation(),
                       .isAnytime = task.isAnytime(),
                       .priority = view_.mission(task.mission).priority,
                       .starts = {std::max({view_.now(), task.window.from, task.startLimits.from}),
                                  task.startLimits.to},
                       .deadline = task.window.to});
    }
  }

  static void narrow(Job& job, Window starts) {
    job.starts = {std::max(job.starts.from, starts.from), std::min(job.starts.to, starts.to)};
  }

  void addPrecedences(Index later) {
    for (const Link& link : view_.task(jobs_[later].task).predecessors) {
      const Task& before = view_.task(link.before);
      const Index earlier = jobOf(link.before);
      if (before.state == TaskState::Removed) continue;
      if (before.state == TaskState::Finished) {
        const Attempt& attempt = *before.latestAttempt;
        narrow(jobs_[later], link.lag.shifted(link.fromEnd ? attempt.end : attempt.start));
      } else if (earlier == kNone) {
        jobs_[later].isBlocked = true;
      } else if (followsInterruptedAttempt(link)) {
        narrow(jobs_[later], link.lag.shifted(before.latestAttempt->start));
        addArc(later, {.to = earlier, .lag = 1, .testedAt = later});
      } else {
        jobs_[later].needs.push_back(earlier);
        jobs_[earlier].bindsByItsEnd |= link.fromEnd;
        addArc(earlier, {later, link.lag.from, link.fromEnd, false, later});
        if (link.lag.to != kForever) {
          addArc(later, {earlier, -link.lag.to, false, link.fromEnd, later});
        }
      }
    }
  }

  void addArc(Index from, const Arc& arc) {
    jobs_[from].arcs.push_back(arc);
    jobs_[from].isLinked = jobs_[arc.to].isLinked = true;
    jobs_[arc.to].pushedBy.push_back(from);
  }

  // A task may start before its predecessor's restart, timed from the interrupted attempt. That
  // is chosen here, for the whole call, when the plan has it so or nothing else can work.
  bool followsInterruptedAttempt(const Link& link) const {
    const Task& before = view_.task(link.before);
    if (link.fromEnd || !before.latestAttempt || before.state == TaskState::Running) return false;
    const auto restart = plan_.find(link.before);
    const auto planned = plan_.find(link.after);
    if (restart && planned) return planned->start < restart->start;
    Duration shortest = kTooLong;
    for (const Index vehicle : instance_.vehicleOfKind) {
      const ResourceRef resource = instance_.vehicles[vehicle].resource;
      if (view_.canDo(resource, link.after)) {
        shortest = std::min(shortest, view_.duration(link.after, resource));
      }
    }
    Time soonest = kTooLong;
    for (const Vehicle& vehicle : instance_.vehicles) {
      if (view_.canDo(vehicle.resource, link.before)) {
        soonest = std::min(soonest, view_.arrival(vehicle.cursor, vehicle.resource, link.before));
      }
    }
    return soonest + link.lag.from + shortest > view_.task(link.after).window.to;
  }

  // Distance rules nothing out here: a detour can be shorter than the direct way.
  void addModes(Index index) {
    Job& job = jobs_[index];
    bool isPossible = false;
    for (const Index vehicle : instance_.vehicleOfKind) {
      const ResourceRef resource = instance_.vehicles[vehicle].resource;
      Mode& mode = instance_.modes_.emplace_back();
      if (job.isBlocked || !view_.canDo(resource, job.task)) continue;
      mode.duration = view_.duration(job.task, resource);
      mode.earliest = job.starts.from;
      mode.latest = std::min(job.starts.to, job.deadline - mode.duration);
      isPossible |= mode.isPossible();
    }
    job.isBlocked = !isPossible;
  }

  bool isStuck(Index job) const {
    return jobs_[job].isBlocked && view_.task(jobs_[job].task).state != TaskState::Running;
  }

  bool awaitsRepair(Index job) const {
    return std::any_of(disabled_.begin(), disabled_.end(),
                       [&](ResourceRef ref) { return view_.canDo(ref, jobs_[job].task); });
  }

  void addGoals() {
    std::vector<Index> order = predecessorsFirst();
    const auto missionOf = [&](Index job) { return view_.task(jobs_[job].task).mission; };
    std::stable_sort(order.begin(), order.end(),
                     [&](Index a, Index b) { return missionOf(a) < missionOf(b); });
    for (auto first = order.begin(); first != order.end();) {
      const auto last = std::find_if(
          first, order.end(), [&](Index job) { return missionOf(job) != missionOf(*first); });
      addGoalsOf(view_.mission(missionOf(*first)), {first, last});
      first = last;
    }
  }

  void addGoalsOf(const Mission& mission, std::vector<Index> members) {
    if (instance_.isQuality) {
      addQualityGoals(mission, members);
      return;
    }
    const bool hasExpired = std::any_of(
        mission.tasks.begin(), mission.tasks.end(),
        [&](TaskRef ref) { return !view_.task(ref).isSettled() && !view_.isOpen(ref); });
    const auto stuck = [this](Index job) { return isStuck(job); };
    if (!hasExpired && std::none_of(members.begin(), members.end(), stuck)) {
      addGoal({mission.priority, true, std::move(members)});
      return;
    }

    // If only a breakdown is in the way, the rest is worth doing where it costs no score.
    const bool mayRecover =
        !hasExpired && std::all_of(members.begin(), members.end(),
                                   [&](Index job) { return !stuck(job) || awaitsRepair(job); });
    if (mayRecover) {
      blockDependants(members);
      const auto rest = std::stable_partition(members.begin(), members.end(), stuck);
      addGoal({0, true, {rest, members.end()}});
      members.erase(rest, members.end());
    }
    addGoal({0, false, std::move(members)});
  }

  void blockDependants(const std::vector<Index>& members) {
    for (bool spread = true; spread;) {
      spread = false;
      for (const Index job : members) {
        const std::vector<Index>& needs = jobs_[job].needs;
        if (!jobs_[job].isBlocked && std::any_of(needs.begin(), needs.end(),
                                                 [this](Index other) { return isStuck(other); })) {
          spread = jobs_[job].isBlocked = true;
        }
      }
    }
  }

  // Each task scores by itself, but one that others need cannot leave the plan without them.
  void addQualityGoals(const Mission& mission, const std::vector<Index>& members) {
    blockDependants(members);
    llvm::EquivalenceClasses<Index> joined;
    for (const Index job : members) {
      joined.insert(job);
      for (const Arc& arc : jobs_[job].arcs) {
        if (!isStuck(job) && !isStuck(arc.to)) joined.unionSets(job, arc.to);
      }
    }
    std::map<Index, std::vector<Index>> groups;
    for (const Index job : members) groups[joined.getLeaderValue(job)].push_back(job);
    for (auto& [leader, group] : groups)
      addGoal({isStuck(leader) ? 0 : mission.priority, !isStuck(leader), std::move(group)});
  }

  void addGoal(Goal goal) {
    if (goal.jobs.empty()) return;
    for (const Index job : goal.jobs) jobs_[job].goal = static_cast<Index>(instance_.goals.size());
    instance_.goals.push_back(std::move(goal));
  }

  // A depth-first order, which on a cycle picks any job to go first.
  std::vector<Index> predecessorsFirst() const {
    std::vector<Index> order;
    std::vector<bool> seen(jobs_.size());
    std::vector<std::pair<Index, std::size_t>> stack;
    for (Index root = 0; root < jobs_.size(); ++root) {
      if (!seen[root]) stack.emplace_back(root, 0);
      while (!stack.empty()) {
        const auto [job, next] = stack.back();
        seen[job] = true;
        ++stack.back().second;
        if (next == jobs_[job].needs.size()) {
          order.push_back(job);
          stack.pop_back();
        } else if (!seen[jobs_[job].needs[next]]) {
          stack.emplace_back(jobs_[job].needs[next], 0);
        }
      }
    }
    return order;
  }

  const View& view_;
  const Plan& plan_;
  Instance& instance_;
  std::vector<Job>& jobs_;
  std::span<const TaskRef> open_;
  std::vector<ResourceRef> disabled_;
};

Instance::Instance(const View& now, const Plan& plan, PerturbationPrice price)
    : view(now),
      isQuality(now.declarations().objective == model::Objective::Quality),
      perturbationPrice(price) {
  InstanceBuilder(*this, plan).build();
}

}  // namespace drsc::schedulers::lns
