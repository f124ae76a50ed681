#pragma once

#include <compare>
#include <optional>
#include <vector>

#include "runtime/project/scheduler.h"

// The problem of one call, which every project scheduler builds from its View.
namespace drsc::schedulers::rcpsp {

// By task.
using Starts = std::vector<Time>;

// What a schedule does to the plan in force. A restart throws work away, so it weighs more than any
// number of moves.
struct Change {
  Time restarted = 0;
  Time moved = 0;  // those that are restarted included

  auto operator<=>(const Change&) const = default;
};

// What is left to schedule of a project, with tasks numbered from zero. What has finished is folded
// into the bounds of the rest.
struct Instance {
  static constexpr std::size_t kNoJob = -1;

  // start(later) >= start(earlier) + lag, seen from one of the two.
  struct Lag {
    std::size_t other = 0;
    Duration lag = 0;
  };
  struct Task {
    model::ActivityId id;
    Duration duration = 0;
    Window starts;
    // It cannot start strictly inside this: a running task goes on, or else starts anew from now.
    Window gap = {0, 0};
    Time previous = kNoTime;  // its start in the plan in force
    std::vector<model::Demand> uses;
    std::vector<Lag> successors;
    std::vector<Lag> predecessors;
    std::size_t job = kNoJob;

    bool isRunning() const { return gap.from < gap.to; }
    Time skipGap(Time start) const { return gap.from < start && start < gap.to ? gap.to : start; }
  };
  struct Job {
    std::vector<std::size_t> tasks;
    std::vector<Window> spans;  // both ends ascend
  };

  Instance() = default;
  explicit Instance(const project::View& view);

  // Notes each task's start in this plan as its previous one.
  void recall(const project::Plan& plan);
  void addLag(std::size_t earlier, std::size_t later, Duration lag);
  // Narrows each task's starts to what the lags allow. False if they allow none. A search needs it.
  bool tighten() { return tighten(latestUsefulEnd()); }
  // The same for schedules that end by then.
  bool tighten(Time latestEnd);
  std::optional<std::vector<Window>> startsToEndBy(Time end) const;
  // With time running backwards: a task that starts at s here starts at -(s + duration) there.
  Instance mirrored() const;

  std::size_t size() const { return tasks.size(); }
  Time makespanOf(const Starts& starts) const;
  Change changeOf(const Starts& starts) const;
  // The first of the job's spans that holds all its tasks.
  Window spanOf(std::size_t job, const Starts& starts) const;
  // Whether no lag can hold an earlier task back for a later one.
  bool hasOnlyForwardLags() const;
  void writeTo(project::Plan& plan, const Starts& starts) const;

  std::vector<Task> tasks;
  std::vector<Job> jobs;
  Table<model::PoolId, temporal::Profile> capacities;
  Time finishedBy = 0;  // the end of what has finished

 private:
  void addJob(const model::Job& job, const project::View& view, const project::Remainder& left);
  Time latestUsefulEnd() const;

  // An activity has just been cut short, and now breaks a lag to another that has finished.
  bool isSpoilt_ = false;
};

}  // namespace drsc::schedulers::rcpsp
