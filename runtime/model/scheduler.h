#pragma once

#include <stdexcept>
#include <string>

#include "runtime/model/time.h"

// What a scheduler of any kind is to its simulator, and the ways in which it can fail.
namespace drsc {

// One scheduler serves one run, and may keep state between calls.
template <class View, class Plan>
class BasicScheduler {
 public:
  virtual ~BasicScheduler() = default;

  // Called whenever events have changed the problem. `plan` is the plan in force, and must be valid
  // on return.
  virtual void replan(const View& view, Plan& plan) = 0;
};

// The scheduler broke a rule. The message names the rule.
class InvalidPlan : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The scheduler cannot do what was asked of it, as when its solver is not installed. That is no
// failure of its own, and passes through the simulator as it is.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The scheduler threw, or gave an invalid plan. The message names the time and the rule.
class SchedulerFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Runs a scheduler's call and the check of its plan. What goes wrong becomes a SchedulerFailure.
template <class Call>
decltype(auto) blamingScheduler(Time now, Call call) {
  try {
    return call();
  } catch (const Refusal&) {
    throw;
  } catch (const InvalidPlan& error) {
    throw SchedulerFailure("at time " + std::to_string(now) +
                           " the plan is invalid: " + error.what());
  } catch (const std::exception& error) {
    throw SchedulerFailure("at time " + std::to_string(now) + ": " + error.what());
  }
}

}  // namespace drsc
