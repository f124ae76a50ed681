#include "frontend/sema/project/events.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/sema/project/conflicts.h"
#include "runtime/trace/project_record.h"

namespace drsc::sema {
namespace {

using model::ActivityId;
using Action = decltype(model::ProjectEvent::action);

// Bounds (1) to (4) of Policella & Rasconi, and the rules for events that loosen the problem.
class EventChecker {
 public:
  EventChecker(ProjectDraft& draft, project::Situation* situation, const TimedStatement& event)
      : draft_(draft),
        context_(draft.context),
        situation_(situation),
        statement_(*event.statement),
        time_(event.time),
        linksBefore_(draft.linkSpans.size()) {}

  void run() {
    const std::optional<Action> action =
        std::visit([this](const auto& node) { return this->lower(node); }, statement_.node);
    if (!action) return refuse();
    if (situation_ == nullptr) return;
    const model::ProjectEvent event = {time_, *action};
    if (!std::visit([this](const auto& it) { return this->isSafe(it); }, *action)) {
      return refuse();
    }
    situation_->apply(event, draft_.problem);
    linksBefore_ = draft_.linkSpans.size();  // the situation has numbered them
    const ActivityId subject = trace::recordOf(event).task;
    const auto origin = subject ? draft_.origins[subject] : ProjectDraft::Origin();
    if (statement_.is<ast::DelayTask>()) draft_.origins[subject].release = statement_.head;
    if (statement_.is<ast::ChangeDuration>()) draft_.origins[subject].duration = statement_.head;
    if (const auto conflict = situation_->settle()) {
      reportConflict(draft_, *situation_, *conflict, statement_.timeSpan());
      situation_->undo(event);
      draft_.origins[subject] = origin;
      return refuse();
    }
    draft_.problem.events.push_back(event);
    if (context_.isProbed(statement_) && subject && !situation_->isRemoved(subject)) {
      tellBounds(draft_, *situation_, subject);
    }
  }

 private:
  // Leaves the draft as if the event were not there.
  void refuse() {
    draft_.linkSpans.resize(linksBefore_);
    if (removed_ != nullptr) removed_->removal = nullptr;
    if (!added_) return;
    draft_.activities[draft_.problem.activities[added_].name].value.isRefused = true;
    draft_.problem.truths.erase(added_);
    draft_.problem.activities.removeLast();
    draft_.origins.removeLast();
  }

  template <class Event, class Node>
  std::optional<Action> lowerChange(const Node& node, std::string_view what) {
    const auto id = draft_.find(node.task);
    if (node.by.isPercent) {
      context_.report(Code::BadNumber, node.by.span,
                      fmt::format("in a project, {} counts time units, not a share", what));
      return std::nullopt;
    }
    const auto by = context_.numbers.duration(node.by, what);
    amount_ = node.by.span;
    if (!id || !by) return std::nullopt;
    return Event{*id, *by};
  }

  std::optional<Action> lower(const ast::DelayTask& node) {
    return lowerChange<model::DelayActivity>(node, "a delay");
  }
  std::optional<Action> lower(const ast::ChangeDuration& node) {
    return lowerChange<model::ResizeActivity>(node, "a change of duration");
  }
  std::optional<Action> lower(const ast::ChangeCapacity& node) {
    amount_ = node.by.span;
    return draft_.lowerCapacityChange(node);
  }
  std::optional<Action> lower(const ast::Precedence& node) { return draft_.lowerLink(node); }

  std::optional<Action> lower(const ast::Activity& node) {
    added_ = draft_.lowerActivity(statement_, time_).value_or(ActivityId());
    if (!added_) return std::nullopt;
    return model::AddActivity{added_, draft_.lowerAfter(node, added_)};
  }

  std::optional<Action> lower(const ast::RemoveTask& node) {
    const auto id = draft_.find(node.task);
    if (!id) return std::nullopt;
    removed_ = &draft_.activities[node.task.text].value;
    removed_->removal = &statement_;
    return model::RemoveActivity{*id};
  }

  std::optional<Action> lower(const ast::RemovePrecedence& node) {
    const auto before = draft_.find(node.before);
    const auto after = draft_.find(node.after);
    if (!before || !after) return std::nullopt;
    return model::RemoveLinks{*before, node.fromEnd, *after};
  }

  template <class NotAnEvent>
  std::optional<Action> lower(const NotAnEvent& /*node*/) {
    return std::nullopt;
  }

  bool isKnownBy(Time latest, const std::string& why, Code code = Code::EventTooLate) {
    if (time_ <= latest) return true;
    Diagnostic& error =
        context_.report(code, statement_.timeSpan(), fmt::format("at {} {}", time_, why));
    // Moved past another event, it would be judged by other bounds.
    const auto& events = draft_.problem.events;
    if (latest < (events.empty() ? context_.horizon.from : events.back().time)) {
      error.help("the event must come earlier, or be dropped");
    } else {
      error.help(fmt::format("the latest time that passes is {}", latest))
          .replace(statement_.timeSpan(), std::to_string(latest));
    }
    return false;
  }

  bool comesBefore(ActivityId id, bool isEnd, Code code = Code::EventTooLate) {
    const Time bound = isEnd ? situation_->earliestEnd(id) : situation_->earliestStart(id);
    return time_ <= bound ||
           isKnownBy(bound,
                     fmt::format("{} may have {}: it can {} as early as {}", draft_.nameOf(id),
                                 isEnd ? "ended" : "started", isEnd ? "end" : "start", bound),
                     code);
  }

  bool isAtLeast(std::int64_t by, std::int64_t least, Code code, const std::string& why) {
    if (by >= least) return true;
    context_.report(code, amount_, why)
        .help(fmt::format("the least that passes is {}", least))
        .replace(amount_, std::to_string(least));
    return false;
  }

  bool isSafe(const model::DelayActivity& delay) {
    const Time start = situation_->earliestStart(delay.activity);
    return comesBefore(delay.activity, false, Code::DelayTooLate) &&
           isAtLeast(delay.by, time_ - start, Code::DelayIntoThePast,
                     fmt::format("at {} this moves the earliest start of {} to {}, into the past",
                                 time_, draft_.nameOf(delay.activity), start + delay.by));
  }

  bool isSafe(const model::ResizeActivity& change) {
    const std::string name = draft_.nameOf(change.activity);
    const Time end = situation_->earliestEnd(change.activity);
    const Window stated = situation_->statedDurations(change.activity);
    const Duration duration = stated.from;
    if (!comesBefore(change.activity, true)) return false;
    if (end - duration >= time_) {
      return isAtLeast(change.by, -duration, Code::OutOfRange,
                       fmt::format("{} {} {}, and cannot take less than no time", name,
                                   stated.to == duration ? "takes" : "may take only", duration));
    }
    return isAtLeast(change.by, time_ - end, Code::EndInThePast,
                     fmt::format("at {} this moves the earliest end of {} to {}, into the past",
                                 time_, name, end + change.by));
  }

  bool isSafe(const model::ChangeCapacity& change) {
    if (!isKnownBy(change.during.from, "the change has already begun")) return false;
    if (change.during.from == change.during.to) return true;
    const auto [time, capacity] = situation_->capacity(change.pool).lowest(change.during);
    return isAtLeast(
        change.by, -capacity, Code::NegativeCapacity,
        fmt::format("this leaves {} a capacity of {} at {}",
                    inQuotes(draft_.problem.pools[change.pool].name), capacity + change.by, time));
  }

  bool isSafe(const model::AddActivity& addition) {
    const Time release = draft_.problem.activities[addition.activity].release;
    return isKnownBy(release, fmt::format("the release of {}, {}, has passed",
                                          draft_.nameOf(addition.activity), release)) &&
           std::all_of(addition.after.begin(), addition.after.end(),
                       [this](ActivityId id) { return comesBefore(id, true); });
  }

  bool isSafe(const model::RemoveActivity& removal) { return comesBefore(removal.activity, false); }

  bool isSafe(const model::Link& link) {
    return comesBefore(link.before, link.fromEnd) && comesBefore(link.after, false);
  }

  bool isSafe(const model::RemoveLinks& removal) {
    const std::vector<project::LinkId> links = situation_->linksMatching(removal);
    if (links.empty()) {
      Diagnostic& error =
          context_.report(Code::BadPrecedence, statement_.head,
                          fmt::format("at {} there is no precedence from {}{} to {}", time_,
                                      removal.onlyFromEnd ? "the end of " : "",
                                      draft_.nameOf(removal.before), draft_.nameOf(removal.after)));
      if (!situation_->linksMatching({removal.after, false, removal.before}).empty()) {
        error.help("there is one the other way; name the earlier activity first");
      }
      return false;
    }
    return std::all_of(links.begin(), links.end(), [&](project::LinkId id) {
      return comesBefore(removal.before, situation_->link(id).fromEnd);
    });
  }

  ProjectDraft& draft_;
  Context& context_;
  project::Situation* situation_;
  const ast::Statement& statement_;
  Time time_;
  std::size_t linksBefore_;
  Span amount_;
  ActivityId added_;
  ProjectDraft::Named* removed_ = nullptr;
};

}  // namespace

void checkEvent(ProjectDraft& draft, project::Situation* situation, const TimedStatement& event) {
  EventChecker(draft, situation, event).run();
}

}  // namespace drsc::sema
