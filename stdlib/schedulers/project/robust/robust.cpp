#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "runtime/project/tidy_scheduler.h"
#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/project/budgets.h"
#include "stdlib/schedulers/project/cause.h"
#include "stdlib/schedulers/project/guesses.h"
#include "stdlib/schedulers/project/last_resort.h"
#include "stdlib/schedulers/project/repair.h"
#include "stdlib/schedulers/project/robust/intervals.h"
#include "stdlib/schedulers/project/robust/planner.h"
#include "stdlib/schedulers/project/search.h"
#include "stdlib/schedulers/solver_options.h"

namespace drsc::schedulers {
namespace {

using namespace robust;
using rcpsp::Instance;

// Its arithmetic multiplies a time by a count of tasks.
constexpr std::size_t kMostActivities = 200'000;

class Robust final : public project::TidyScheduler {
 public:
  Robust(Options options, Method method) : options_(std::move(options)), method_(method) {}

  void replan(const project::View& view, project::Plan& plan) override {
    Budget budget = rcpsp::budgetFor(options_, false);
    guesses_.takeBack(view, plan);
    if (std::exchange(hasPlanned_, true)) {
      Instance instance(view);
      instance.recall(plan);
      if (!absorb(view, instance, plan)) repair(instance, plan, budget);
    } else {
      planFirst(method_, options_, view, plan);
    }
    tryLastResort(view, plan, budget, rcpsp::Resort::Verdict);
  }

 private:
  // A task that still fits its interval takes its new place in it, and nothing else changes.
  static bool absorb(const project::View& view, const Instance& instance, project::Plan& plan) {
    Intervals intervals;
    for (const Instance::Task& task : instance.tasks) {
      const project::Booking& booking = plan.bookings[task.id];
      if (!booking.interval) return false;
      intervals.push_back({std::max(booking.start, task.starts.from), booking.interval->to});
    }
    if (!holdsTogether(instance, intervals, view.now)) return false;
    // A repair goes by the starts that the instance has recalled, so these need not be put back.
    for (std::size_t i = 0; i < instance.size(); ++i) {
      project::Booking& booking = plan.bookings[instance.tasks[i].id];
      booking = {intervals[i].from, booking.interval};
    }
    return faultOf(view, plan).empty();
  }

  // Moves the fewest tasks, and then gives each back as much of its slack as there is room for.
  static void repair(const Instance& instance, project::Plan& plan, Budget& budget) {
    Instance tight = instance;
    if (!tight.tighten()) return conclude(tight, {.isProved = true}, plan);
    rcpsp::Found found = {shiftRight(tight, budget)};
    if (!found.starts) found = findAny(tight, budget);
    if (!found.starts) return conclude(tight, found, plan);
    const rcpsp::Starts starts =
        minimiseChange(tight, *found.starts, tight.makespanOf(*found.starts), budget);

    std::vector<Time> ends;
    for (std::size_t i = 0; i < instance.size(); ++i) {
      const Duration duration = instance.tasks[i].duration;
      const std::optional<Window> old = plan.bookings[instance.tasks[i].id].interval;
      const bool staysInside = old && old->from <= starts[i] && starts[i] + duration <= old->to;
      ends.push_back(staysInside
                         ? old->to
                         : starts[i] + std::max(old ? old->to - old->from : 0, 2 * duration));
    }
    book(instance, widen(instance, intervalsAt(instance, starts), std::move(ends)), plan);
  }

  Options options_;
  Method method_;
  bool hasPlanned_ = false;
  rcpsp::Guesses guesses_;
};

std::string objectionTo(const model::ProjectProblem& problem, const model::Link& link) {
  const char* fault = nullptr;
  if (link.lag.to != kForever) {
    fault = "has a maximum lag";
  } else if (link.lag.from < 0) {
    fault = "has a negative lag, which is a maximum lag the other way";
  } else if (!link.fromEnd && link.lag.from < problem.activities[link.before].duration) {
    fault = "counts from the start, and lets the two overlap";
  }
  if (fault == nullptr) return "";
  return fmt::format("its models know only precedences from an end, and that from '{}' to '{}' {}",
                     problem.activities[link.before].name, problem.activities[link.after].name,
                     fault);
}

}  // namespace

std::string whyNotRobust(const model::ProjectProblem& problem) {
  if (problem.activities.size() > kMostActivities)
    return fmt::format("it has more than {} activities", kMostActivities);
  for (const model::Activity& activity : problem.activities) {
    if (activity.isResumable)
      return fmt::format("an interval has no pauses, and '{}' is resumable", activity.name);
  }
  std::vector<model::Link> links = problem.links;
  for (const model::ProjectEvent& event : problem.events) {
    if (const auto* link = std::get_if<model::Link>(&event.action)) links.push_back(*link);
  }
  // A maximum lag is the likeliest cause, so it is named first.
  std::stable_partition(links.begin(), links.end(), [](const model::Link& link) {
    return link.lag.from < 0 || link.lag.to != kForever;
  });
  for (const model::Link& link : links) {
    if (std::string objection = objectionTo(problem, link); !objection.empty()) return objection;
  }
  return "";
}

std::unique_ptr<project::Scheduler> makeRobust(const Options& options) {
  return rcpsp::namingCauses(std::make_unique<Robust>(options, Method::Whole), options);
}
std::unique_ptr<project::Scheduler> makeRobustSlot(const Options& options) {
  return rcpsp::namingCauses(std::make_unique<Robust>(options, Method::Slots), options);
}
std::unique_ptr<project::Scheduler> makeRobustRolling(const Options& options) {
  return rcpsp::namingCauses(std::make_unique<Robust>(options, Method::Rolling), options);
}

void addRobust(Entries<model::ProjectProblem>& entries) {
  entries.push_back({"robust", "gives each activity an interval with slack", makeRobust,
                     kSolverOptions, "end-to-start", whyNotRobust});
  entries.push_back({"robust-slot", "the same, by the slower slot model", makeRobustSlot,
                     kSolverOptions, "end-to-start", whyNotRobust});
  entries.push_back({"robust-rolling", "the same, some activities at a time", makeRobustRolling,
                     kSolverOptions, "end-to-start", whyNotRobust});
}

}  // namespace drsc::schedulers
