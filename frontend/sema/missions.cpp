#include <fmt/core.h>

#include <algorithm>

#include "frontend/sema/bodies.h"
#include "frontend/sema/facts.h"
#include "frontend/sema/placement.h"
#include "frontend/sema/slips.h"
#include "runtime/model/calendar.h"

namespace drsc::sema {
namespace {

// Clock times move with their copy, so they count from the creation of the first.
TimeBase clockOf(const Context& context, std::optional<Time> created) {
  return TimeBase::at(created).after(-context.copy.shift);
}

// Rule 5: judges a mission's events in firing order.
class MissionBody {
 public:
  MissionBody(Context& context, const ast::Mission& mission, std::optional<Time> created)
      : context_(context),
        mission_(mission),
        created_(created),
        siblings_(context, mission.name, clockOf(context, created)) {}

  std::vector<model::MissionEvent> lower() {
    collect();
    states_.resize(siblings_.tasks.size());
    std::stable_sort(events_.begin(), events_.end(), [](const Event& a, const Event& b) {
      return a.offset.value_or(0) < b.offset.value_or(0);
    });
    body_.reserve(events_.size());
    for (const Event& event : events_) fire(event);
    for (std::size_t i = 0; i < states_.size(); ++i) {
      // A removal lifts the task's precedences, so its window then rules nothing out.
      if (states_[i].removal != nullptr) siblings_.tasks[i].window.reset();
    }
    lowerPrecedences(context_, mission_.bodies, siblings_);
    return std::move(body_);
  }

 private:
  struct Event {
    const ast::Statement* statement;
    std::optional<Duration> offset;
    std::size_t sibling;  // if it creates a task
  };

  struct TaskState {
    bool isCreated = false;
    const Event* removal = nullptr;
    const ast::Statement* lastDelay = nullptr;
    Duration delay = 0;
  };

  void collect() {
    bool mayCreateTask = mission_.bodies.isIncomplete;
    for (const ast::Statement& statement : mission_.bodies.events) {
      if (!statement.is<ast::Task, ast::DelayTask, ast::RemoveTask, ast::ChangePriority>()) {
        reportMisplaced(context_, statement, "in a mission's body");
        mayCreateTask |= statement.is<ast::Mission, ast::Repeat>();
        continue;
      }
      const auto offset = statement.time ? offsetOf(*statement.time) : 0;
      events_.push_back({&statement, offset, siblings_.tasks.size()});
      if (statement.is<ast::Task>()) lowerTask(context_, statement, offset, siblings_);
      if (offset && created_) noteAbsoluteTimes(statement, *created_ + *offset);
    }
    for (const ast::Statement& statement : mission_.bodies.precedences) {
      mayCreateTask |= statement.is<ast::Task>();
    }
    if (siblings_.tasks.empty() && !mayCreateTask) {
      context_
          .report(Code::EmptyMission, mission_.name.span,
                  fmt::format("the mission {} creates no task", inQuotes(mission_.name.text)))
          .help("put at least one 'task' in its braces");
    }
  }

  bool isClock(const ast::Number& number) const {
    return context_.numbers.formOf(number) == ast::Number::Form::Clock;
  }

  std::optional<Duration> offsetOf(const ast::Number& written) {
    Numbers& numbers = context_.numbers;
    if (!isClock(written)) return numbers.durationOfAtLeast(0, written, "an offset in a mission");
    const auto offset = numbers.time(written, "an event's time", siblings_.base);
    if (!offset || *offset >= 0) return offset;
    context_
        .report(
            Code::NotYetCreated, written.span,
            fmt::format("at {} the mission {} does not exist yet: it appears at {}",
                        model::clockTime(*created_ + *offset, *numbers.unit),
                        inQuotes(mission_.name.text), model::clockTime(*created_, *numbers.unit)))
        .help(
            "a clock time is absolute; for a time after the mission's creation, write a duration "
            "such as 30min");
    return std::nullopt;
  }

  void noteAbsoluteTimes(const ast::Statement& statement, Time time) {
    const bool isProbed = context_.isProbed(statement);
    if (isProbed) {
      context_.tell(
          fmt::format("It fires at {}{}.", describeTime(context_, time),
                      time > context_.horizon.to ? ", which is after the horizon: never" : ""));
    }
    if (!statement.is<ast::Task>() || !siblings_.tasks.back().window) return;
    const model::TaskId id = siblings_.tasks.back().id;
    const Window window = context_.problem.tasks[id].window;
    const ast::Pair& written = siblings_.tasks.back().written().window;
    if (isClock(written.second)) {
      warnIfWindowHasClosed(context_, written, window, time);
    } else if (!isClock(written.first) && context_.copy.number <= 1) {
      // The first copy tells what was meant. A later one would match only by chance.
      warnIfWindowLooksAbsolute(context_, written, id, time);
    }
    if (!isProbed) return;
    tellWindow("Its window is", window.shifted(time));
    const Duration due =
        context_.problem.tasks[id].type ? context_.problem.termsOf(id).due : kForever;
    if (due != kForever)
      context_.tell(fmt::format("It is due to start by {}.", describeTime(context_, time + due)));
  }

  void tellWindow(const char* opening, Window window) const {
    context_.tell(fmt::format("{} {} to {}.", opening, describeTime(context_, window.from),
                              describeTime(context_, window.to)));
  }

  void tellDelayRange(const Event& event, Window window, Duration by) const {
    const Time t = *event.offset;
    context_.tell(t < window.from
                      ? fmt::format("Here the delay may be {} or more.", t - window.from)
                      : "Here no delay is possible, as the task may have started.");
    context_.tell(
        fmt::format("It must fire before offset {}, the task's earliest start.", window.from));
    if (created_) tellWindow("The window becomes", window.shifted(*created_ + by));
  }

  void fire(const Event& event) {
    const auto& node = event.statement->node;
    const Duration offset = event.offset.value_or(0);
    if (const auto* delay = std::get_if<ast::DelayTask>(&node)) {
      const auto by = context_.numbers.duration(delay->by, "a delay");
      const auto index = findLiveTask(event, delay->task);
      if (!index) return;
      if (by && event.offset) {
        applyDelay(event, *delay, *index, *by);
      } else {
        siblings_.tasks[*index].window.reset();
      }
    } else if (const auto* removal = std::get_if<ast::RemoveTask>(&node)) {
      const auto index = findLiveTask(event, removal->task);
      if (!index || !event.offset) return;
      states_[*index].removal = &event;
      body_.push_back({offset, model::RemoveTask{siblings_.tasks[*index].id}});
    } else if (const auto* change = std::get_if<ast::ChangePriority>(&node)) {
      const auto priority = context_.numbers.atLeast(1, change->priority, "a priority");
      body_.push_back({offset, model::ChangePriority{priority.value_or(1)}});
    } else {
      states_[event.sibling].isCreated = true;
      body_.push_back({offset, model::CreateTask{siblings_.tasks[event.sibling].id}});
    }
  }

  std::optional<std::size_t> findLiveTask(const Event& event, const ast::Name& name) {
    const auto index = siblings_.find(name);
    if (!index || !event.offset || !siblings_.tasks[*index].time) return index;
    const Siblings::Task& task = siblings_.tasks[*index];
    const Span span = event.statement->timeSpan();
    if (!states_[*index].isCreated) {
      const bool isWrittenFirst = event.statement < task.statement;
      context_
          .report(Code::NotYetCreated, span,
                  fmt::format("at offset {} the task {} does not exist yet", *event.offset,
                              inQuotes(name.text)))
          .note(task.statement->timeSpan(), fmt::format("it is created at offset {}", *task.time))
          .help(fmt::format(
              "the earliest offset that passes is {}{}", *task.time + (isWrittenFirst ? 1 : 0),
              isWrittenFirst ? fmt::format(", or {} below the task", *task.time) : ""));
      return std::nullopt;
    }
    if (const Event* removal = states_[*index].removal) {
      context_
          .report(Code::AlreadyRemoved, span,
                  fmt::format("at offset {} the task {} has been removed", *event.offset,
                              inQuotes(name.text)))
          .note(removal->statement->timeSpan(),
                fmt::format("it is removed at offset {}", *removal->offset))
          .help("drop this event, or have it fire before the removal");
      return std::nullopt;
    }
    return index;
  }

  void applyDelay(const Event& event, const ast::DelayTask& delay, std::size_t index, Duration by) {
    Siblings::Task& task = siblings_.tasks[index];
    TaskState& state = states_[index];
    body_.push_back({*event.offset, model::DelayTask{task.id, by}});
    if (std::abs(state.delay + by) > kNumberLimit) {
      context_.report(Code::NumberTooLarge, delay.by.span,
                      "the task's delays add up to more than the limit of \u00B110^12");
      task.window.reset();
    }
    if (!task.window) return;
    if (context_.isProbed(*event.statement)) tellDelayRange(event, *task.window, by);

    // After an error, later events are judged as if it had gone the way that favours them.
    const bool isJudged = !mission_.bodies.isIncomplete;
    if (isJudged && !delayHolds(event, delay, index, by) && by < 0) return;
    task.window = task.window->shifted(by);
    state.delay += by;
    state.lastDelay = event.statement;
  }

  bool delayHolds(const Event& event, const ast::DelayTask& delay, std::size_t index, Duration by) {
    const Siblings::Task& task = siblings_.tasks[index];
    const Time t = *event.offset;
    const Time est = task.window->from;
    if (t < est && by >= t - est) return true;

    const std::string name = inQuotes(delay.task.text);
    Diagnostic& error =
        t >= est
            ? context_.report(Code::DelayTooLate, event.statement->timeSpan(),
                              fmt::format("at offset {} the task {} may have started: its "
                                          "earliest start is offset {}",
                                          t, name, est))
            : context_.report(Code::DelayIntoThePast, delay.by.span,
                              fmt::format("at offset {}, a delay of {} would move the earliest "
                                          "start of {} from offset {} into the past, to {}",
                                          t, by, name, est, est + by));
    const TaskState& state = states_[index];
    const Time original = est - state.delay;
    error.note(task.written().window.span,
               fmt::format("created at offset {}, it may start at {} + {} = {}", *task.time,
                           *task.time, original - *task.time, original));
    if (state.lastDelay != nullptr) {
      error.note(state.lastDelay->timeSpan(),
                 fmt::format("delays up to this one move that by {:+}, to {}", state.delay, est));
    }

    if (t < est) {
      error.help(fmt::format("the nearest delay that passes is {}", t - est))
          .replace(delay.by.span, std::to_string(t - est));
    } else if (est - 1 >= *task.time + (event.statement < task.statement ? 1 : 0)) {
      error.help(fmt::format("the latest offset that passes is {}", est - 1));
      if (event.statement->time)
        error.replace(event.statement->time->span, std::to_string(est - 1));
    } else {
      error.help(fmt::format(
          "it may start as soon as it exists; the nearest start of its window that passes is {}",
          t + 1 - *task.time - state.delay));
    }
    return false;
  }

  Context& context_;
  const ast::Mission& mission_;
  std::optional<Time> created_;
  Siblings siblings_;
  std::vector<Event> events_;
  std::vector<TaskState> states_;
  std::vector<model::MissionEvent> body_;
};

model::Promise lowerPromise(Context& context, const std::vector<ast::Mission::Flag>& flags) {
  if (flags.empty()) return model::Promise::None;
  if (flags.size() > 1) {
    context
        .reportRepeated(flags[1].keyword, flags[0].keyword,
                        "the mission is already " + context.written(flags[0].keyword))
        .help(
            "a 'required' mission is a promise from the start, and an 'offered' one once it is "
            "accepted");
  } else if (flags[0].isOffered &&
             context.problem.declarations.objective == model::Objective::Lateness) {
    context
        .report(Code::DroppableWork, flags[0].keyword,
                "under 'objective lateness' a mission cannot be offered: to refuse it would cost "
                "nothing")
        .help("leave out 'offered', or use 'objective priority'");
  }
  return flags[0].isOffered ? model::Promise::Offered : model::Promise::Required;
}

}  // namespace

model::MissionId lowerMission(Context& context, const ast::Mission& mission,
                              std::optional<Time> created) {
  const auto priority = context.numbers.atLeast(1, mission.priority, "a priority");
  const model::MissionId id =
      context.problem.missions.add({context.created(mission.name.text), priority.value_or(1)});
  context.declareCreated(context.activities, mission.name, id);
  context.problem.missions[id].promise = lowerPromise(context, mission.flags);
  context.problem.missions[id].body = MissionBody(context, mission, created).lower();
  return id;
}

}  // namespace drsc::sema
