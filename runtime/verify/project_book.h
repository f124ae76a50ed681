#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/trace/project_record.h"
#include "runtime/verify/project_lags.h"

// The audit's own account of a project: what is known by now, and what has been done.
namespace drsc::verify {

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
  // For a plan without an objection: drops all that no later one can get wrong, so that a call
  // costs no more as the run grows long.
  void closeThePast(Time now);
  Time plannedEnd() const;

  const model::ProjectProblem& problem;
  Table<model::ActivityId, Entry> entries;
  std::vector<model::ActivityId> current;  // in order: the open ones, and some lately closed
  ProjectLags lags;

 private:
  void admit(model::ActivityId id);
  std::optional<std::string> objectionTo(model::ActivityId id, Time now) const;
  std::optional<std::string> objectionTo(const model::Job& job) const;
  std::optional<std::string> overload(Time now) const;

  Time closedEnd_;  // of the activities that are no longer current
  std::vector<ProjectLags::LinkId> links_;
  std::vector<const model::Job*> jobs_;
  Table<model::PoolId, std::int64_t> capacities_;  // without the changes below
  std::vector<model::ChangeCapacity> capacityChanges_;
};

}  // namespace drsc::verify
