#include "runtime/report/html/chronicle.h"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/trace/schema.h"

namespace drsc::report {

using trace::Event;

Chronicle::Chronicle(const model::FleetProblem& problem)
    : windows(problem.tasks.size()),
      problem_(problem),
      geography_(problem.declarations),
      tasks_(problem.tasks.size()),
      missions_(problem.missions.size()),
      routes_(problem.resources.size()) {}

void Chronicle::write(const trace::Record& record) {
  switch (record.event) {
    case Event::Task: missions_[record.mission].push_back(record.task); [[fallthrough]];
    case Event::DelayTask: windows[record.task].emplace_back(record.time, record.window); break;
    case Event::Route: revise(record); break;
    case Event::ChangeDuration: stretch(record); break;
    case Event::Finish:
    case Event::RemoveTask: release(record.task, record.time); break;
    case Event::Interrupt:
      if (record.cause == trace::Cause::Overran) release(record.task, record.time);
      break;
    case Event::RemoveMission:
      for (const model::TaskId task : missions_[record.mission]) release(task, record.time);
      break;
    case Event::RemoveResource:
    case Event::DisableResource: revise({.time = record.time, .resource = record.resource}); break;
    default: break;
  }
  std::string text = describe(record);
  if (!text.empty()) log.push_back({record.time, record.event, std::move(text)});
}

void Chronicle::revise(const trace::Record& record) {
  std::deque<std::size_t>& route = routes_[record.resource];
  for (; std::cmp_greater(route.size(), record.keep); route.pop_back())
    intentions[route.back()].held.to = record.time;
  for (const trace::Visit& visit : record.visits) {
    hold(visit.task, record.resource, visit.start, record.time);
    route.push_back(tasks_[visit.task].intention - 1);
  }
}

void Chronicle::hold(model::TaskId task, model::ResourceId resource, Time start, Time now) {
  const model::Task& what = problem_.tasks[task];
  const model::Resource& who = problem_.resources[resource];
  const Window visit = {
      start,
      start + tasks_[task].end.of(
                  geography_.routeTime(geography_.measure(what.route), who.speed) +
                  problem_.declarations.capabilities[what.type].workOn(who.type, what.work))};
  // A visit that is listed again as it was has stood all along.
  if (tasks_[task].intention > 0) {
    Intention& last = intentions[tasks_[task].intention - 1];
    if (last.held.to == now && last.resource == resource && last.visit == visit) {
      last.held.to = kForever;
      return;
    }
  }
  intentions.push_back({task, resource, visit, {now, kForever}});
  tasks_[task].intention = intentions.size();
}

void Chronicle::release(model::TaskId task, Time now) {
  if (tasks_[task].intention == 0) return;
  const std::size_t index = tasks_[task].intention - 1;
  if (intentions[index].held.to != kForever) return;
  intentions[index].held.to = now;
  std::deque<std::size_t>& route = routes_[intentions[index].resource];
  route.erase(std::find(route.begin(), route.end(), index));
}

// Changes fire in the order of the body, once each, so the record is about the next one.
void Chronicle::stretch(const trace::Record& record) {
  Progress& progress = tasks_[record.task];
  const model::ChangeDuration* change = nullptr;
  while (change == nullptr) {
    change = std::get_if<model::ChangeDuration>(
        &problem_.tasks[record.task].body[progress.nextEvent++].action);
  }
  progress.end = progress.end + change->by;
  Intention& running = intentions[progress.intention - 1];
  running.held.to = record.time;
  hold(record.task, record.resource, running.visit.from, record.time);
  routes_[record.resource].front() = progress.intention - 1;
}

std::string Chronicle::describe(const trace::Record& record) const {
  const trace::Names name(problem_);
  const std::string_view task = name(record.task);
  const std::string_view mission = name(record.mission);
  const std::string_view who = name(record.resource);
  const auto window = [&] {
    return record.window.to == kForever
               ? fmt::format("from {}", record.window.from)
               : fmt::format("{} to {}", record.window.from, record.window.to);
  };
  switch (record.event) {
    case Event::Mission:
      return fmt::format("New mission {}, priority {}", mission, record.priority);
    case Event::Task: return fmt::format("New task {}, window {}", task, window());
    case Event::DelayTask: return fmt::format("The window of {} moves: {}", task, window());
    case Event::RemoveTask: return fmt::format("Task {} is withdrawn", task);
    case Event::ChangePriority:
      return fmt::format("Mission {} now has priority {}", mission, record.priority);
    case Event::ChangeDuration: return fmt::format("{} will now end at {}", task, record.end);
    case Event::RemoveMission: return fmt::format("Mission {} is withdrawn", mission);
    case Event::AddResource: return fmt::format("{} joins", who);
    case Event::RemoveResource: return fmt::format("{} leaves for good", who);
    case Event::DisableResource: return fmt::format("{} breaks down", who);
    case Event::Repair: return fmt::format("{} is repaired", who);
    case Event::Leave: return fmt::format("{} sets out for {}", who, record.task ? task : "home");
    case Event::Start: return fmt::format("{} starts {}", who, task);
    case Event::Finish: return fmt::format("{} finishes {}", who, task);
    case Event::Interrupt: return fmt::format("{} drops {} ({})", who, task, wordFor(record.cause));
    default: return {};
  }
}

}  // namespace drsc::report
