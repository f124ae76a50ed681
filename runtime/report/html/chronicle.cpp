#include "runtime/report/html/chronicle.h"

#include <fmt/core.h>

#include "runtime/model/calendar.h"
#include "runtime/model/durations.h"
#include "runtime/trace/schema.h"

namespace drsc::report {

using trace::Event;

Chronicle::Chronicle(const model::FleetProblem& problem)
    : PlanReplay(problem),
      windows(problem.tasks.size()),
      problem_(problem),
      geography_(problem.declarations),
      tasks_(problem.tasks.size()) {}

void Chronicle::write(const trace::Record& record) {
  PlanReplay::write(record);
  if (record.event == Event::Task || record.event == Event::DelayTask)
    windows[record.task].emplace_back(record.time, record.window);
  if (record.event == Event::ChangeDuration && problem_.tasks[record.task].effort == 0)
    stretch(record);
  std::string text = describe(record);
  if (!text.empty()) log.push_back({record.time, record.event, std::move(text)});
}

void Chronicle::onPlanned(const trace::Visit& visit, model::ResourceId resource, Time now) {
  const model::TaskId task = visit.task;
  const Duration duration = tasks_[task].end.of(
      durationOn(problem_, geography_, problem_.tasks[task], problem_.resources[resource]));
  const Window times = {visit.start, visit.end == kNoTime ? visit.start + duration : visit.end};
  // A visit that is listed again as it was has stood all along.
  if (tasks_[task].intention > 0) {
    Intention& last = intentions[tasks_[task].intention - 1];
    if (last.held.to == now && last.resource == resource && last.visit == times) {
      last.held.to = kForever;
      return;
    }
  }
  intentions.push_back({task, resource, times, {now, kForever}});
  tasks_[task].intention = intentions.size();
}

void Chronicle::onUnplanned(model::TaskId task, bool /*byScheduler*/, Time now) {
  intentions[tasks_[task].intention - 1].held.to = now;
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
  onUnplanned(record.task, false, record.time);
  onPlanned({record.task, intentions[progress.intention - 1].visit.from}, record.resource,
            record.time);
}

std::string Chronicle::describe(const trace::Record& record) const {
  const auto name = [this](auto value) { return trace::textFor(problem_, value); };
  const std::string_view task = name(record.task);
  const std::string_view mission = name(record.mission);
  const std::string_view who = name(record.resource);
  const model::Calendar calendar = model::calendarOf(problem_);
  const auto window = [&] {
    return record.window.to == kForever ? "from " + calendar.show(record.window.from)
                                        : calendar.show(record.window);
  };
  switch (record.event) {
    case Event::Mission:
      return fmt::format("New mission {}, priority {}", mission, record.priority);
    case Event::Task: return fmt::format("New task {}, window {}", task, window());
    case Event::DelayTask: return fmt::format("The window of {} moves: {}", task, window());
    case Event::RemoveTask: return fmt::format("Task {} is withdrawn", task);
    case Event::ChangePriority:
      return fmt::format("Mission {} now has priority {}", mission, record.priority);
    case Event::ChangeDuration:
      return fmt::format("{} will now end at {}", task,
                         calendar.showAfter(record.time, record.end));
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
