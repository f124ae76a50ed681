#pragma once

#include <algorithm>
#include <optional>
#include <tuple>

#include "stdlib/schedulers/fleet/routing/rules/windows.h"

namespace drsc::schedulers::routing {

// The rules that bind one resource, asked as one: see Rule for the questions. For a resource that
// only windows bind, all the others together cost one test of a flag, and not even that for a
// question that none of them answers.
template <class... Optional>
class RuleSet {
 public:
  RuleSet(const fleet::View& view, fleet::ResourceRef resource) {
    (adopt<Optional>(view, resource), ...);
  }

  // Rules limit what a plan starts, so they leave a job that is under way where it is.
  Time earliestStart(Time start, const Mode& mode, bool isUnderWay = false) const {
    start = Windows::earliestStart(start, mode);
    if (isUnderWay) return start;
    ask([&](const auto& rule) { start = rule.earliestStart(start, mode); });
    return start;
  }
  Time latestStart(Time start, const Mode& mode) const {
    start = Windows::latestStart(start, mode);
    ask([&](const auto& rule) { start = rule.latestStart(start, mode); });
    return start;
  }

  Ending ending() const {
    Ending ending;
    ask([&](const auto& rule) { rule.close(ending); });
    return ending;
  }

  Index review(const Itinerary& route) {
    Index fault = Windows::review(route);
    askEach(*this, [&](auto& rule) { fault = std::min(fault, rule.review(route)); });
    return fault;
  }
  bool admits(const Itinerary& route, const Trial& trial) const {
    if (!Windows::admits(route, trial)) return false;
    bool isAdmitted = true;
    ask([&](const auto& rule) { isAdmitted = isAdmitted && rule.admits(route, trial); });
    return isAdmitted;
  }

  // `after` gives the cursor, which is worked out only if a rule binds.
  template <class After>
  bool allowsLast(After after) const {
    bool isAllowed = true;
    ask([&](const auto& rule) { isAllowed = isAllowed && rule.allowsLast(after()); });
    return isAllowed;
  }

 private:
  template <class Each>
  void adopt(const fleet::View& view, fleet::ResourceRef resource) {
    if (!Each::binds(view.resource(resource))) return;
    std::get<std::optional<Each>>(rules_).emplace(view, resource);
    hasAny_ = true;
  }

  template <class Self, class Question>
  [[gnu::always_inline]] static void askEach(Self& self, Question question) {
    if (!self.hasAny_) return;
    const auto askIfBound = [&](auto& rule) {
      if (rule) question(*rule);
    };
    (askIfBound(std::get<std::optional<Optional>>(self.rules_)), ...);
  }
  template <class Question>
  [[gnu::always_inline]] void ask(Question question) const {
    askEach(*this, question);
  }

  bool hasAny_ = false;
  std::tuple<std::optional<Optional>...> rules_;
};

}  // namespace drsc::schedulers::routing
