#include "stdlib/schedulers/project/ranges/assumptions.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/Sequence.h>

#include <algorithm>

#include "stdlib/schedulers/project/cp_model.h"
#include "stdlib/schedulers/project/repair.h"

namespace drsc::schedulers::ranges {
namespace {

constexpr Duration kStepsPerRange = 12;
constexpr double kHardAttempts = 24;  // so many that settle nothing use up a search

std::optional<Starts> nearPrevious(const Instance& instance, Budget& budget, double until) {
  std::optional<Starts> starts;
  budget.spend(300 * instance.size());
  rcpsp::CpModel(instance, kForever, rcpsp::CpModel::Aim::FewestRestarts)
      .improve(starts, budget, until);
  return starts;
}

}  // namespace

bool Assumptions::allowForAll(double until) {
  Shapes trial = ownShapes();
  for (std::size_t i = 0; i < trial.size(); ++i) trial[i].work = rangeOf(i);
  return attemptOrRestart(std::move(trial), until);
}

bool Assumptions::allowForSome(double until) {
  Shapes trial = ownShapes();
  const auto isNarrowed = [&](std::size_t i) { return trial[i].work != rangeOf(i); };
  if (llvm::any_of(llvm::seq<std::size_t>(0, trial.size()), isNarrowed) && attempt(trial, until))
    return true;
  const auto attemptWith = [&](auto workOf, double limit) {
    for (std::size_t i = 0; i < trial.size(); ++i) {
      const Duration work = workOf(part_.left.activities[i]);
      trial[i].work = {work, work};
    }
    return attemptOrRestart(trial, limit);
  };
  const double last = budget_.overdraft / 2;
  const auto shortest = [&](model::ActivityId id) { return view_.bookableDurations(id).from; };
  const auto expected = [&](model::ActivityId id) { return view_.situation.activity(id).duration; };
  const auto longest = [&](model::ActivityId id) { return view_.bookableDurations(id).to; };
  if (!mindsEarlyEnds(view_, part_.left)) return attemptWith(shortest, last);
  return attemptWith(expected, last / 2) || attemptWith(shortest, last * 0.75) ||
         attemptWith(longest, last);
}

// If durations are spread evenly, to allow for k + 1 of them and not k multiplies the chance of
// success by (k + 1) / k, however wide the range. So all grow together, and the narrowest first.
void Assumptions::allowForMore(double until) {
  sharePerAttempt_ = (until - budget_.used()) / kHardAttempts;
  std::vector<bool> canEndTooSoon(part_.members.size());
  for (const project::LinkId id : part_.left.links) {
    const model::Link& link = view_.situation.link(id);
    if (mindsEarlyEnd(link) && view_.standings[link.before].isOpen())
      canEndTooSoon[rcpsp::indexOf(part_.left, link.before)] = true;
  }
  std::vector<Edge> edges;
  for (std::size_t i = 0; i < part_.members.size(); ++i) {
    const Duration step = 1 + (rangeOf(i).to - rangeOf(i).from) / (kStepsPerRange + 1);
    if (!canEndTooSoon[i]) shapes_[part_.members[i]].work.from = rangeOf(i).from;
    edges.push_back({i, true, step});
    edges.push_back({i, false, step});
  }
  const auto widthOf = [&](const Edge& edge) {
    const Window work = shapes_[part_.members[edge.member]].work;
    return work.to - work.from;
  };
  while (budget_.used() < until) {
    std::erase_if(edges, [&](const Edge& edge) { return edge.step == 0 || roomOf(edge) == 0; });
    if (edges.empty()) return;
    llvm::stable_sort(edges, [&](const Edge& a, const Edge& b) { return widthOf(a) < widthOf(b); });
    push(edges, until);
  }
}

// Moves the edges that it can, which it finds by halving, and halves the steps of the others. True
// if it moved them all.
bool Assumptions::push(std::span<Edge> edges, double until, bool isKnownToFail) {
  if (budget_.used() >= until) return false;
  if (!isKnownToFail) {
    Shapes trial = ownShapes();
    for (const Edge& edge : edges) {
      Window& work = trial[edge.member].work;
      const Duration by = std::min(edge.step, roomOf(edge));
      (edge.isUpper ? work.to : work.from) += edge.isUpper ? by : -by;
    }
    if (attempt(std::move(trial), std::min(until, budget_.used() + sharePerAttempt_))) return true;
  }
  if (edges.size() == 1) {
    edges[0].step = std::min(edges[0].step, roomOf(edges[0])) / 2;
  } else {
    const bool movedFirstHalf = push(edges.first(edges.size() / 2), until);
    push(edges.subspan(edges.size() / 2), until, movedFirstHalf);
  }
  return false;
}

Shapes Assumptions::ownShapes() const {
  Shapes own;
  own.reserve(part_.members.size());
  for (const std::size_t index : part_.members) own.push_back(shapes_[index]);
  return own;
}

Window Assumptions::rangeOf(std::size_t member) const {
  return view_.situation.activity(part_.left.activities[member]).durations();
}

Duration Assumptions::roomOf(const Edge& edge) const {
  const Window work = shapes_[part_.members[edge.member]].work;
  const Window range = rangeOf(edge.member);
  return edge.isUpper ? range.to - work.to : work.from - range.from;
}

bool Assumptions::attemptOrRestart(Shapes trial, double until) {
  if (llvm::none_of(part_.left.activities, [&](auto id) { return mayRestart(view_, id); }))
    return attempt(std::move(trial), until);
  return attempt(trial, (budget_.used() + until) / 2) || attempt(trial, until, Restarts::Any);
}

bool Assumptions::attempt(Shapes trial, double until, Restarts restarts) {
  Instance instance = guarded(view_, part_.left, trial, budget_, restarts);
  instance.recall(draft_);
  if (!instance.tighten()) return false;
  std::optional<Starts> starts;
  if (restarts == Restarts::AsShaped) starts = shiftRight(instance, budget_);
  if (!starts) starts = solve(instance, until);
  if (!starts) return false;
  instance.writeTo(draft_, *starts);
  for (std::size_t i = 0; i < trial.size(); ++i) {
    const model::ActivityId id = part_.left.activities[i];
    trial[i].startsAfresh |= mayRestart(view_, id) && (*starts)[i] != view_.standings[id].start;
    shapes_[part_.members[i]] = std::move(trial[i]);
  }
  return true;
}

// Where only the differences between starts matter, to pin one task makes a proof short.
std::optional<Starts> Assumptions::solve(const Instance& instance, double until) const {
  const auto isLevel = [](const temporal::Profile& pool) { return pool.steps().size() == 1; };
  if (part_.isAnchored || !llvm::all_of(instance.capacities, isLevel))
    return nearPrevious(instance, budget_, until);
  Instance pinned = instance;
  const Duration length = view_.situation.horizon().to - view_.now;
  const Time origin = std::max(instance.tasks[0].previous, view_.now);
  for (Instance::Task& task : pinned.tasks) task.starts = {origin - length, origin + length};
  pinned.tasks[0].starts = {origin, origin};
  if (!pinned.tighten(kForever)) return std::nullopt;
  std::optional<Starts> starts = nearPrevious(pinned, budget_, until);
  if (!starts) return std::nullopt;
  Duration shift = -kForever;
  for (std::size_t i = 0; i < instance.size(); ++i)
    shift = std::max(shift, instance.tasks[i].starts.from - (*starts)[i]);
  for (Time& start : *starts) start += shift;
  return starts;
}

}  // namespace drsc::schedulers::ranges
