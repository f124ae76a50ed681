#pragma once

#include <algorithm>
#include <compare>
#include <optional>
#include <vector>

#include "runtime/project/scheduler.h"

// The problem of one call, which every project scheduler builds from its View.
namespace drsc::schedulers::rcpsp {

// By task.
using Starts = std::vector<Time>;

// The least window that holds both. kNowhere is where to begin.
inline constexpr Window kNowhere = {kForever, -kForever};
constexpr Window hullOf(Window a, Window b) {
  return {std::min(a.from, b.from), std::max(a.to, b.to)};
}

// What a schedule does to the plan in force. A restart throws work away, so it weighs more than any
// number of moves.
struct Change {
  Time restarted = 0;
  Time moved = 0;  // those that are restarted included

  auto operator<=>(const Change&) const = default;
};

// How an open activity is turned into tasks.
struct Shape {
  // A schedule is to hold for any total work within this. It books the most.
  Window work;
  // A resumable one may pause after each of these amounts of its total work. They ascend.
  std::vector<Duration> cuts;
  // If it is under way, it gives up its work.
  bool startsAfresh = false;

  // A follower is tied so closely to a moment that is not yet known, the start or the end of its
  // leader, that it may have to start up to `lead` sooner than planned.
  Duration lead = 0;
  project::LinkId leader;
  bool inheritsUnits = false;  // when it starts sooner, on the units that its leader has left
};
// In the order of a Remainder's activities.
using Shapes = std::vector<Shape>;

// What is left to schedule of a project, with tasks numbered from zero. What has finished is folded
// into the bounds of the rest. First comes a task for each open activity, in order. Further tasks
// stand for the work after a cut, and for the units that a follower may need early.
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

    // From its earliest start to its latest end.
    Window reach() const { return {starts.from, starts.to + duration}; }
    bool isRunning() const { return gap.from < gap.to; }
    Time skipGap(Time start) const { return gap.from < start && start < gap.to ? gap.to : start; }
  };
  struct Job {
    std::vector<std::size_t> tasks;
    std::vector<Window> spans;  // both ends ascend
  };

  // An activity whose booking is more than the start of one task.
  struct Layout {
    std::size_t task = 0;
    std::size_t firstExtra = 0;  // the tasks after its cuts, and then those of its lead
    std::size_t cuts = 0;
    std::size_t leads = 0;
    std::optional<Duration> duration;
    Time realStart = kNoTime;  // of a resumable one that keeps its work
    bool startsAfresh = false;
  };
  enum class Stance : std::uint8_t {
    Wary,     // a schedule holds for all work within the shapes
    Hopeful,  // there is a schedule if any plan holds for some work within them
  };

  Instance() = default;
  // With the expected durations, and no cuts.
  explicit Instance(const project::View& view);
  // Of the activities in `left`, whose links must not lead to other open ones.
  Instance(const project::View& view, const project::Remainder& left, const Shapes& shapes,
           Stance stance = Stance::Wary);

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
  std::size_t activityCount() const { return size() - extras_; }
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
  Time finishedBy = 0;    // the end of what has finished
  bool mayPause = false;  // so other cuts may give better schedules

 private:
  friend class InstanceBuilder;

  Time latestUsefulEnd() const;

  Time now_ = 0;
  std::vector<Layout> layouts_;
  std::size_t extras_ = 0;  // the tasks that are not the first of an activity

  // An activity has just been cut short, and now breaks a lag to another that has finished.
  bool isSpoilt_ = false;
};

// The place of an open activity among those that are left.
std::size_t indexOf(const project::Remainder& left, model::ActivityId open);

}  // namespace drsc::schedulers::rcpsp
