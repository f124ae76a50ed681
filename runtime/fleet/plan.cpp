#include "runtime/fleet/plan.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/fleet/precedence.h"

namespace drsc::fleet {

Plan::Route& Plan::edit(ResourceRef resource) {
  if (!routes_.contains(resource)) throw InvalidPlan("it names a resource that does not exist");
  Route& route = routes_[resource];
  if (!route.edited) {
    route.edited = true;
    route.kept = route.visits.size() - route.done;
    edited_.push_back(resource);
  }
  return route;
}

void Plan::append(ResourceRef resource, const Visit& visit) {
  if (!visit.isTask()) {
    if (visit.task) throw InvalidPlan("it gives a task to a stop or a move");
    edit(resource).visits.push_back(visit);
    return;
  }
  if (!assignments_.contains(visit.task)) throw InvalidPlan("it names a task that does not exist");
  if (assignments_[visit.task].resource) throw InvalidPlan("it holds a task twice");
  edit(resource).visits.push_back(visit);
  assignments_[visit.task] = {resource, visit.start, visit.end};
}

void Plan::truncate(ResourceRef resource, std::size_t keep) {
  Route& route = edit(resource);
  for (std::size_t size = route.visits.size() - route.done; size > keep; --size) {
    if (size == route.kept) {
      route.cut.push_back(route.visits.back());
      --route.kept;
    }
    if (const TaskRef task = route.visits.back().task) assignments_[task] = {};
    route.visits.pop_back();
  }
}

void Plan::clear() {
  for (const ResourceRef resource : routes_.ids()) {
    if (!route(resource).empty()) truncate(resource, 0);
  }
}

void PlanKeeper::withdraw(TaskRef task) {
  const auto assignment = plan_.find(task);
  if (!assignment) return;
  plan_.assignments_[task] = {};
  Plan::Route& route = plan_.routes_[assignment->resource];
  const auto first = route.visits.begin() + static_cast<std::ptrdiff_t>(route.done);
  if (first->task == task) return withdrawFirst(assignment->resource);
  route.visits.erase(std::find_if(first, route.visits.end(),
                                  [task](const Visit& visit) { return visit.task == task; }));
}

void PlanKeeper::withdrawFirst(ResourceRef resource) {
  Plan::Route& route = plan_.routes_[resource];
  if (const TaskRef task = route.visits[route.done].task) plan_.assignments_[task] = {};
  if (2 * ++route.done < route.visits.size()) return;
  route.visits.erase(route.visits.begin(),
                     route.visits.begin() + static_cast<std::ptrdiff_t>(route.done));
  route.done = 0;
}

void PlanKeeper::restoreUninterruptible(const View& view) {
  for (const ResourceRef resource : plan_.edited_) {
    const TaskRef task = view.resource(resource).running;
    if (!task || !view.task(task).isUninterruptible || continues(view, plan_, task)) continue;
    if (plan_.find(task)) {
      throw InvalidPlan(fmt::format("'{}' is planned again, but it is running and uninterruptible",
                                    view.task(task).name));
    }
    const std::span<const Visit> route = plan_.route(resource);
    const std::vector<Visit> rest(route.begin(), route.end());
    plan_.truncate(resource, 0);
    plan_.append(resource, Visit(plan_.routes_[resource].cut.back()));
    for (const Visit& visit : rest) plan_.append(resource, visit);
  }
}

const PlanKeeper::Edits& PlanKeeper::collectEdits() {
  edits_.revisions.clear();
  edits_.displaced.clear();
  if (plan_.edited_.size() > 1) std::sort(plan_.edited_.begin(), plan_.edited_.end());
  for (const ResourceRef resource : plan_.edited_) {
    Plan::Route& route = plan_.routes_[resource];
    const std::span<const Visit> visits = plan_.route(resource);
    // A visit that was cut and put back as it was is no edit.
    while (!route.cut.empty() && route.kept < visits.size() &&
           route.cut.back() == visits[route.kept]) {
      route.cut.pop_back();
      ++route.kept;
    }
    if (!route.cut.empty() || route.kept < visits.size()) {
      edits_.revisions.push_back({resource, route.kept, route.cut.size()});
    }
    for (const Visit& visit : route.cut) {
      if (visit.task) edits_.displaced.push_back(visit.task);
    }
    route.cut.clear();
    route.edited = false;
  }
  plan_.edited_.clear();
  return edits_;
}

}  // namespace drsc::fleet
