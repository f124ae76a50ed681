#pragma once

#include <array>
#include <string_view>

#include "runtime/trace/record.h"

// The fields of each record, stated once for the writer, the reader and the checksum.
namespace drsc::trace {

inline constexpr std::array<std::string_view, 20> kEventWords = {
    "mission",         "task",           "delay-task",   "remove-task",     "change-priority",
    "change-duration", "remove-mission", "add-resource", "remove-resource", "disable-resource",
    "repair",          "plan",           "route",        "leave",           "halt",
    "start",           "finish",         "interrupt",    "planned",         "end"};

inline constexpr std::array<std::string_view, 5> kCauseWords = {
    "replanned", "overran", "task-removed", "resource-removed", "resource-disabled"};

inline std::string_view wordFor(Event event) {
  return kEventWords[static_cast<std::size_t>(event)];
}
inline std::string_view wordFor(Cause cause) {
  return kCauseWords[static_cast<std::size_t>(cause)];
}

// `fields.field(key, value)` is always there. `fields.optional(key, value, absent)` is left out
// of the JSON when the value equals `absent`.
template <class MaybeConstVisit, class Fields>
void describeVisit(MaybeConstVisit& visit, Fields& fields) {
  fields.field("task", visit.task);
  fields.field("start", visit.start);
  fields.optional("depart", visit.depart, kNoTime);
  fields.optional("end", visit.end, kNoTime);
}

template <class MaybeConstRecord, class Fields>
void describeRecord(MaybeConstRecord& record, Fields& fields) {
  fields.field("time", record.time);
  fields.field("event", record.event);
  switch (record.event) {
    case Event::Mission:
    case Event::ChangePriority:
      fields.field("mission", record.mission);
      fields.field("priority", record.priority);
      break;
    case Event::Task:
    case Event::DelayTask:
      fields.field("task", record.task);
      fields.field("mission", record.mission);
      fields.field("est", record.window.from);
      fields.optional("lft", record.window.to, kForever);
      break;
    case Event::RemoveTask: fields.field("task", record.task); break;
    case Event::RemoveMission: fields.field("mission", record.mission); break;
    case Event::AddResource:
    case Event::RemoveResource:
    case Event::DisableResource:
    case Event::Repair: fields.field("resource", record.resource); break;
    case Event::Plan: break;
    case Event::Route:
      fields.field("resource", record.resource);
      fields.field("keep", record.keep);
      fields.field("visits", record.visits);
      break;
    case Event::Leave:
      fields.field("resource", record.resource);
      fields.optional("task", record.task, model::TaskId());
      fields.field("arrive", record.arrive);
      break;
    case Event::Halt:
      fields.field("resource", record.resource);
      fields.field("at", record.at.point);
      fields.optional("place", record.at.place, model::PlaceId());
      fields.field("arrive", record.arrive);
      break;
    case Event::Start:
    case Event::ChangeDuration:
    case Event::Finish:
    case Event::Interrupt:
    case Event::Planned:
      fields.field("task", record.task);
      fields.field("resource", record.resource);
      if (record.event == Event::Planned) fields.field("start", record.start);
      if (record.event == Event::Interrupt) {
        fields.field("cause", record.cause);
      } else if (record.event != Event::Finish) {
        fields.field("end", record.end);
      }
      break;
    case Event::End:
      fields.field("objective", record.objective.whole);
      fields.optional("millionths", record.objective.millionths, std::int64_t{0});
      break;
  }
}

// The names that stand for ids in a trace.
class Names {
 public:
  explicit Names(const model::FleetProblem& problem) : problem_(problem) {}

  std::string_view operator()(model::TaskId id) const { return of(problem_.tasks, id); }
  std::string_view operator()(model::MissionId id) const { return of(problem_.missions, id); }
  std::string_view operator()(model::ResourceId id) const { return of(problem_.resources, id); }
  std::string_view operator()(model::PlaceId id) const {
    return of(problem_.declarations.places, id);
  }
  std::string_view operator()(Event event) const { return wordFor(event); }
  std::string_view operator()(Cause cause) const { return wordFor(cause); }

 private:
  template <class Key, class Value>
  static std::string_view of(const Table<Key, Value>& table, Key id) {
    return id ? std::string_view(table[id].name) : std::string_view();
  }

  const model::FleetProblem& problem_;
};

}  // namespace drsc::trace
