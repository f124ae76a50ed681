#pragma once

#include <optional>
#include <string>

#include "runtime/trace/project_record.h"

namespace drsc::verify {

// The audit's own account of a project: what is known by now, and what has been done.
struct ProjectBook {
  enum class State : std::uint8_t { Unknown, Waiting, Running, Finished, Removed };

  struct Entry {
    State state = State::Unknown;
    Duration duration = 0;
    Time release = 0;
    Time began = kNoTime;
    Time planned = kNoTime;
    Window interval = trace::ProjectRecord::kNoInterval;

    bool isOpen() const { return state == State::Waiting || state == State::Running; }
    bool counts() const { return isOpen() || state == State::Finished; }
  };

  explicit ProjectBook(const model::ProjectProblem& audited);

  // Returns the record that the event must leave.
  trace::ProjectRecord enter(const model::ProjectEvent& event);
  // Why the planned starts cannot be carried out from `now` on, if they cannot.
  std::optional<std::string> objection(Time now) const;

  const model::ProjectProblem& problem;
  Table<model::ActivityId, Entry> entries;
  Table<model::ActivityId, Time> lowerBounds;

 private:
  void admit(model::ActivityId id);
  void findLowerBounds();
  std::optional<std::string> objectionTo(model::ActivityId id, Time now) const;
  std::optional<std::string> objectionTo(const model::Job& job) const;
  std::optional<std::string> overload(Time now) const;

  std::vector<model::Link> links_;
  std::vector<model::ChangeCapacity> capacityChanges_;
};

}  // namespace drsc::verify
