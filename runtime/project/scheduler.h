#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runtime/model/scheduler.h"
#include "runtime/project/situation.h"

// What passes between a project's simulator and its scheduler: a View in, and a Plan out.
namespace drsc::project {

enum class Progress : std::uint8_t { Waiting, Running, Finished, Removed };

struct Standing {
  Progress progress = Progress::Waiting;
  Time start = kNoTime;  // of the attempt that is running or has finished

  bool isOpen() const { return progress == Progress::Waiting || progress == Progress::Running; }
};

// The part of a project that a plan still has to deal with. Each list is in order.
struct Remainder {
  std::vector<ActivityId> activities;  // the open ones
  std::vector<LinkId> links;           // all in force but some that no plan can break any more
  std::vector<std::size_t> jobs;       // those with an open activity
  Time finishedBy = kNoTime;           // the last end of a finished activity

  // How many of each kind were looked at.
  std::size_t activitiesSeen = 0;
  std::size_t linksSeen = 0;
  std::size_t jobsSeen = 0;
};

// What a scheduler may know.
struct View {
  // It takes time in proportion to what is left, however long the run has been.
  Remainder remainder() const;

  Situation situation;
  Time now = 0;
  Table<ActivityId, Standing> standings;
  Remainder earlier = {};  // an earlier remainder, from which the next is sifted
};

struct Booking {
  Time start = kNoTime;
  // A robust scheduler sets this time aside for the activity.
  std::optional<Window> interval;

  bool operator==(const Booking&) const = default;
};

enum class Verdict : std::uint8_t {
  Scheduled,
  NoSchedule,
  Infeasible,  // only with a proof
};

// What a scheduler has to say of one call. It is cleared before each.
struct Report {
  Verdict verdict = Verdict::Scheduled;
  std::optional<Time> makespanBound;       // no plan from now on ends sooner
  std::optional<double> flexibilityBound;  // no choice of intervals has more
  std::string remark;
};

// A start for each open activity, not in the past. A running activity goes on if it keeps its real
// start, and is restarted otherwise. The bookings of other activities are ignored.
struct Plan {
  Table<ActivityId, Booking> bookings;
  Report report;
};

// It gets the bookings in force, as they were before the events. A new activity has no start yet.
using Scheduler = BasicScheduler<View, Plan>;

// The first rule that the bookings break, in words. Empty if they are valid.
std::string faultOf(const View& view, const Plan& plan);

}  // namespace drsc::project
