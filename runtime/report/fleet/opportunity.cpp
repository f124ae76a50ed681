#include "runtime/report/fleet/opportunity.h"

#include <algorithm>

#include "runtime/model/durations.h"
#include "runtime/report/fleet/whereabouts.h"

namespace drsc::report {
namespace {

// Bounds the work for each missed task. Beyond it a resource counts as busy, which it also was.
constexpr std::ptrdiff_t kMostGaps = 200;

auto firstEndingAfter(const std::vector<const Stint*>& stints, Time time) {
  return std::partition_point(stints.begin(), stints.end(),
                              [time](const Stint* stint) { return stint->end <= time; });
}

}  // namespace

struct Opportunities::Question {
  model::ResourceId resource;
  const model::Resource& who;
  Time known;  // when both the task and the resource were there
  Window starts;
  Duration duration;
  std::optional<model::Location> entry;
  std::optional<model::Location> exit;
};

Opportunities::Opportunities(const History& history)
    : history_(history),
      geography_(history.problem.declarations),
      outages_(history.resources.size()),
      commitments_(history.resources.size()) {
  for (const model::ResourceId id : history.resources.ids()) {
    for (const Stint& stint : history.resources[id].stints) {
      if (stint.kind != Stint::Kind::Travel) commitments_[id].push_back(&stint);
      if (stint.kind == Stint::Kind::Outage) outages_[id].push_back(&stint);
    }
  }
}

Opportunity Opportunities::of(model::TaskId task, model::ResourceId resource, Window starts) const {
  const model::Task& what = history_.problem.tasks[task];
  const model::Resource& who = history_.problem.resources[resource];
  const model::Capability& capability = history_.problem.declarations.capabilities[what.type];
  const TaskHistory& past = history_.tasks[task];
  const std::optional<Time> joined = history_.resources[resource].joined;
  Opportunity result = {.resource = resource};
  if (!capability.includes(who.type) || !joined || *joined > past.window.to) return result;

  const Duration duration = durationOn(history_.problem, geography_, what, who);
  result.start = std::max(past.window.from, past.created);
  result.end = result.start + duration;
  if (result.end > past.window.to) {
    result.chance = Chance::TooSlow;
    return result;
  }

  Question question = {.resource = resource,
                       .who = who,
                       .known = std::max(past.created, *joined),
                       .starts = {std::max(starts.from, result.start),
                                  std::min(starts.to, past.window.to - duration)},
                       .duration = duration};
  if (!what.route.empty()) {
    question.entry = geography_.locate(what.route.front());
    question.exit = geography_.locate(what.route.back());
  }
  judgeReach(question, result);
  if (result.chance == Chance::Busy) findGap(question, result);
  return result;
}

// Sets the result's times to those of going straight there.
bool Opportunities::fits(const Question& question, const fleet::Standing& from,
                         Opportunity& result) const {
  const auto travel = [&](const model::Location& a, const model::Location& b) {
    return geography_.travelTime(a, b, question.who.speed);
  };
  result.start =
      std::max(question.starts.from,
               from.time + travel(from.location, question.entry.value_or(from.location)));
  result.end = result.start + question.duration;
  if (result.start > question.starts.to) return false;
  if (!question.who.returns) return true;
  const model::Location home =
      geography_.locate(history_.problem.declarations.waypoint(question.who.base));
  return result.end + travel(question.exit.value_or(from.location), home) <=
         history_.problem.horizon.to;
}

void Opportunities::judgeReach(const Question& question, Opportunity& result) const {
  const Stints& outages = outages_[question.resource];
  auto outage = firstEndingAfter(outages, question.known);
  const bool startsOutOfService = outage != outages.end() && (*outage)->begin <= question.known;
  bool reachable =
      fits(question, standingAt(history_, geography_, question.resource, question.known), result);
  const bool goneForGood = startsOutOfService && (*outage)->end > question.starts.to;
  result.chance = reachable || goneForGood ? Chance::OutOfService : Chance::TooFar;

  // Try each spell in service: up to the next outage, then from its end.
  Opportunity trial = result;
  reachable &= !startsOutOfService;
  for (;; ++outage) {
    if (reachable && (outage == outages.end() || trial.end <= (*outage)->begin)) {
      result = trial;
      result.chance = Chance::Busy;
      return;
    }
    if (outage == outages.end() || (*outage)->end > question.starts.to) return;
    if ((*outage)->end == kForever) return;
    reachable = fits(question, {geography_.locate((*outage)->to), (*outage)->arrive}, trial);
  }
}

void Opportunities::findGap(const Question& question, Opportunity& result) const {
  const Stints& stints = commitments_[question.resource];
  const auto first = firstEndingAfter(stints, std::max(question.known, question.starts.from) - 1);
  for (auto next = first; next - first < kMostGaps; ++next) {
    const Time free =
        next == stints.begin() ? question.known : std::max(question.known, (*(next - 1))->end);
    if (free > question.starts.to || free == kForever) return;
    const bool isLast = next == stints.end();
    if (isLast || std::max(free, question.starts.from) + question.duration <= (*next)->begin) {
      Opportunity trial = {.chance = Chance::Free, .resource = question.resource};
      const fleet::Standing from = standingAt(history_, geography_, question.resource, free);
      // It must then be where it really was when its next commitment began.
      if (fits(question, from, trial) &&
          (isLast || trial.end + geography_.travelTime(question.exit.value_or(from.location),
                                                       geography_.locate((*next)->from),
                                                       question.who.speed) <=
                         (*next)->begin)) {
        result = trial;
        return;
      }
    }
    if (isLast) return;
  }
}

void Opportunities::addRivals(model::TaskId task, const Opportunity& opportunity, std::size_t most,
                              std::vector<model::TaskId>& rivals) const {
  const std::vector<Stint>& stints = history_.resources[opportunity.resource].stints;
  const TaskHistory& past = history_.tasks[task];
  const auto add = [&](const Stint& stint) {
    if (stint.task && stint.task != task && rivals.size() < most &&
        std::find(rivals.begin(), rivals.end(), stint.task) == rivals.end()) {
      rivals.push_back(stint.task);
    }
  };
  // What overlaps its earliest slot, and the neighbours whose travel may be what left no room.
  auto stint = std::partition_point(stints.begin(), stints.end(), [&](const Stint& each) {
    return each.end <= opportunity.start;
  });
  if (stint != stints.begin() && (stint - 1)->end > past.created) --stint;
  for (std::ptrdiff_t seen = 0; stint != stints.end() && seen < kMostGaps; ++stint, ++seen) {
    if (stint->begin >= past.window.to && !rivals.empty()) return;
    add(*stint);
    if (rivals.size() >= most || (stint->begin >= opportunity.end && !rivals.empty())) return;
  }
}

}  // namespace drsc::report
