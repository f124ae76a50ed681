#include "stdlib/schedulers/fleet/lns/solution.h"

#include <utility>

#include "stdlib/schedulers/fleet/departure.h"

namespace drsc::schedulers::lns {

Solution::Solution(const Instance& problem)
    : instance(problem),
      vehicleOf_(problem.jobs.size(), kNone),
      positionOf_(problem.jobs.size()),
      savedIn_(problem.vehicles.size()) {
  for (Index kind = 0; kind < instance.kindCount(); ++kind) times_.emplace_back(instance, kind);
  for (Index vehicle = 0; vehicle < instance.vehicles.size(); ++vehicle) {
    routes_.emplace_back(instance, times_[instance.vehicles[vehicle].kind], vehicle);
  }
  for (Index goal = 0; goal < instance.goals.size(); ++goal) {
    missing_.push_back(static_cast<Index>(instance.goals[goal].jobs.size()));
    placeInUnserved_.push_back(static_cast<Index>(unserved_.size()));
    if (instance.goals[goal].value > 0) unserved_.push_back(goal);
  }
}

void Solution::setVehicle(Index job, Index vehicle) {
  const bool wasPlanned = std::exchange(vehicleOf_[job], vehicle) != kNone;
  if (wasPlanned == (vehicle != kNone)) return;
  const Index goal = instance.jobs[job].goal;
  const std::int64_t value = instance.goals[goal].value;
  if (wasPlanned) {
    if (missing_[goal]++ > 0 || value == 0) return;
    score_ -= value;
    placeInUnserved_[goal] = static_cast<Index>(unserved_.size());
    unserved_.push_back(goal);
  } else {
    if (--missing_[goal] > 0 || value == 0) return;
    score_ += value;
    placeInUnserved_[unserved_.back()] = placeInUnserved_[goal];
    unserved_[placeInUnserved_[goal]] = unserved_.back();
    unserved_.pop_back();
  }
}

void Solution::index(Index vehicle, std::size_t from) {
  const std::vector<Stop>& stops = routes_[vehicle].stops;
  for (std::size_t i = from; i < stops.size(); ++i) {
    if (vehicleOf_[stops[i].job] != vehicle) setVehicle(stops[i].job, vehicle);
    positionOf_[stops[i].job] = static_cast<Index>(i);
  }
}

// A job may already belong to another route that was put back before this one.
void Solution::unindex(Index vehicle) {
  for (const Stop& stop : routes_[vehicle].stops) {
    if (vehicleOf_[stop.job] == vehicle) setVehicle(stop.job, kNone);
  }
}

void Solution::insert(Index job, Index vehicle, std::size_t position) {
  edit(vehicle).insert(job, position);
  index(vehicle, position);
}

void Solution::resume(Index vehicle) {
  edit(vehicle).resumeRunningJob();
  index(vehicle, 0);
}

void Solution::remove(Index job) {
  const Index vehicle = vehicleOf_[job];
  edit(vehicle).erase(positionOf_[job]);
  setVehicle(job, kNone);
  index(vehicle, positionOf_[job]);
}

void Solution::assign(Index vehicle, const Sequence& sequence) {
  Route& route = edit(vehicle);
  unindex(vehicle);
  route.clear();
  if (sequence.continues) route.resumeRunningJob();
  for (std::size_t i = route.stops.size(); i < sequence.jobs.size(); ++i) {
    route.insert(sequence.jobs[i], i);
  }
  index(vehicle, 0);
}

void Solution::swapTails(Index vehicle, std::size_t position, Index other,
                         std::size_t otherPosition) {
  Route& a = edit(vehicle);
  Route& b = edit(other);
  const std::vector<Stop> tail(a.stops.begin() + static_cast<std::ptrdiff_t>(position),
                               a.stops.end());
  a.stops.resize(position);
  for (std::size_t i = otherPosition; i < b.stops.size(); ++i)
    a.insert(b.stops[i].job, a.stops.size());
  b.stops.resize(otherPosition);
  for (const Stop& stop : tail) b.insert(stop.job, b.stops.size());
  index(vehicle, position);
  index(other, otherPosition);
}

Route& Solution::edit(Index vehicle) {
  if (!transactions_.empty() && savedIn_[vehicle] != transactions_.back().id) {
    const std::uint64_t before = std::exchange(savedIn_[vehicle], transactions_.back().id);
    if (backupCount_ == backups_.size()) {
      backups_.push_back({vehicle, before, routes_[vehicle]});
    } else {
      backups_[backupCount_].vehicle = vehicle;
      backups_[backupCount_].savedBefore = before;
      backups_[backupCount_].route = routes_[vehicle];
    }
    ++backupCount_;
  }
  return routes_[vehicle];
}

void Solution::begin() { transactions_.push_back({++lastTransaction_, backupCount_}); }

// The enclosing transaction inherits the backups of routes that it had not saved itself.
void Solution::commit() {
  std::size_t kept = transactions_.back().firstBackup;
  transactions_.pop_back();
  for (std::size_t i = kept; i < backupCount_ && !transactions_.empty(); ++i) {
    savedIn_[backups_[i].vehicle] = transactions_.back().id;
    if (backups_[i].savedBefore == transactions_.back().id) continue;
    if (i != kept) std::swap(backups_[kept], backups_[i]);
    ++kept;
  }
  backupCount_ = kept;
}

void Solution::rollBack() {
  while (backupCount_ > transactions_.back().firstBackup) {
    Backup& backup = backups_[--backupCount_];
    unindex(backup.vehicle);
    std::swap(routes_[backup.vehicle], backup.route);
    savedIn_[backup.vehicle] = backup.savedBefore;
    index(backup.vehicle, 0);
  }
  transactions_.pop_back();
}

double Solution::worthOf(Index vehicle) const {
  const Route& route = routes_[vehicle];
  if (!route.worth) route.worth = timeline_.worthOf(route, vehicle);
  return *route.worth;
}

double Solution::value() const {
  double sum = instance.isQuality ? 0 : static_cast<double>(score_);
  for (Index vehicle = 0; vehicle < routes_.size() && instance.valuesRoutes(); ++vehicle)
    sum += worthOf(vehicle);
  return sum;
}

double Solution::quality() const {
  double sum = 0;
  for (Index vehicle = 0; vehicle < routes_.size(); ++vehicle) {
    for (const Slot& slot : timeline_.fix(routes_[vehicle], vehicle)) {
      sum += static_cast<double>(instance.jobs[slot.job].priority) *
             static_cast<double>(slot.duration) * instance.vehicles[vehicle].skill;
    }
  }
  return sum;
}

// The later a job ends, the likelier that something comes between. One that ends near the close of
// its window is also lost if it overruns.
double Solution::exposureOf(const Route& route) const {
  constexpr double kOverrunWeight = 12;
  constexpr double kUsualOverrun = 0.25;
  double sum = 0;
  for (const Stop& stop : route.stops) {
    const Job& job = instance.jobs[stop.job];
    const auto duration = static_cast<double>(stop.duration);
    const double overrun =
        kUsualOverrun * duration - static_cast<double>(job.deadline - stop.end());
    sum +=
        static_cast<double>(job.priority) * (static_cast<double>(stop.end() - instance.view.now()) +
                                             kOverrunWeight * std::max(overrun, 0.0));
  }
  return sum;
}

const Ties& Solution::tiesOf(Index vehicle) const {
  const Route& route = routes_[vehicle];
  if (route.ties) return *route.ties;
  Ties& ties = route.ties.emplace(Ties{.exposure = instance.leavesRoom ? exposureOf(route) : 0});
  if (!instance.pricesChange()) return ties;
  Index previous = 0;
  for (const Stop& stop : route.stops) {
    const Job& job = instance.jobs[stop.job];
    if (job.plannedOn != vehicle) continue;
    ties.reorderings += std::exchange(previous, job.plannedPosition) > job.plannedPosition ? 1 : 0;
    ties.delay += static_cast<double>(std::max<Duration>(stop.start - job.plannedStart, 0));
  }
  return ties;
}

// A task that is planned at the horizon's end counts as done. That must not make it look free to
// throw work away.
double Solution::valueOfLateRestarts() const {
  double sum = 0;
  std::vector<Index> goals;
  for (const Index job : instance.halfDoneJobs) {
    if (!isPlanned(job) || isUnderWay(job)) continue;
    const Job& what = instance.jobs[job];
    const Index vehicle = vehicleOf_[job];
    const Slot slot = timeline_.fix(routes_[vehicle], vehicle)[positionOf_[job]];
    if (slot.start + slot.duration <= instance.view.horizon().to) continue;
    if (instance.isQuality) {
      sum += static_cast<double>(what.priority) * static_cast<double>(slot.duration) *
             instance.vehicles[vehicle].skill;
    } else if (isServed(what.goal) && std::count(goals.begin(), goals.end(), what.goal) == 0) {
      sum += static_cast<double>(instance.goals[goals.emplace_back(what.goal)].value);
    }
  }
  return sum;
}

Rating Solution::rating(bool withTies) const {
  Rating rating = {.score = value()};
  for (Index vehicle = 0; vehicle < routes_.size(); ++vehicle) {
    rating.interruptions += isInterrupted(vehicle) ? 1 : 0;
    rating.busyTime += routes_[vehicle].busyTime;
    if (withTies) rating.ties += routes_[vehicle].ties ? *routes_[vehicle].ties : tiesOf(vehicle);
  }
  if (rating.interruptions > 0 && !instance.halfDoneJobs.empty())
    rating.score -= valueOfLateRestarts();
  return rating;
}

std::vector<Slot> Solution::fixedTimes(Index vehicle) const {
  const std::span<const Slot> slots = timeline_.fix(routes_[vehicle], vehicle);
  return {slots.begin(), slots.end()};
}

bool Solution::isIdle(fleet::ResourceRef resource) const {
  const auto vehicle =
      std::find_if(instance.vehicles.begin(), instance.vehicles.end(),
                   [resource](const Vehicle& each) { return each.resource == resource; });
  return vehicle != instance.vehicles.end() &&
         routes_[static_cast<std::size_t>(vehicle - instance.vehicles.begin())].stops.empty();
}

void Solution::writeTo(fleet::Plan& plan) const {
  const fleet::View& view = instance.view;
  for (const Vehicle& vehicle : instance.vehicles) {
    if (!plan.route(vehicle.resource).empty()) plan.truncate(vehicle.resource, 0);
  }
  for (Index vehicle = 0; vehicle < routes_.size(); ++vehicle) {
    const fleet::ResourceRef resource = instance.vehicles[vehicle].resource;
    const bool isStationed = view.resource(resource).isStationed;
    fleet::Cursor cursor = instance.vehicles[vehicle].cursor;
    for (const Slot& slot : timeline_.fix(routes_[vehicle], vehicle)) {
      const Job& job = instance.jobs[slot.job];
      const Time end = slot.start + slot.duration;
      fleet::Visit visit = {
          .task = job.task, .start = slot.start, .end = job.isAnytime ? end : kNoTime};
      if (isStationed) {
        visit.depart = departureFor(view, resource, cursor, job.task, slot.start);
        cursor = view.after(cursor, job.task, end);
      }
      plan.append(resource, visit);
    }
  }
}

void Solution::save(std::vector<Sequence>& sequences) const {
  sequences.resize(routes_.size());
  for (std::size_t vehicle = 0; vehicle < routes_.size(); ++vehicle) {
    sequences[vehicle].continues = routes_[vehicle].continues;
    sequences[vehicle].jobs.clear();
    for (const Stop& stop : routes_[vehicle].stops) sequences[vehicle].jobs.push_back(stop.job);
  }
}

}  // namespace drsc::schedulers::lns
