#include "stdlib/schedulers/project/ranges/guarded.h"

#include <llvm/ADT/STLExtras.h>

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

namespace drsc::schedulers::ranges {
namespace {

// All that the links from one start or end ask of one waiting activity.
struct Tie {
  Window lag = {-kForever, kForever};
  project::LinkId least;  // the link with the greatest least lag
};

// In the order in which they can come to bear.
std::vector<Tie> narrowTies(const project::View& view, const project::Remainder& left) {
  if (!mindsEarlyEnds(view, left)) return {};
  const project::Situation& situation = view.situation;
  std::map<std::tuple<Time, model::ActivityId, model::ActivityId, bool>, Tie> byPair;
  for (const project::LinkId id : left.links) {
    const model::Link& link = situation.link(id);
    if (!view.standings[link.before].isOpen() ||
        view.standings[link.after].progress != project::Progress::Waiting)
      continue;
    Tie& tie = byPair[{situation.earliestStart(link.after), link.after, link.before, link.fromEnd}];
    if (link.lag.from > tie.lag.from) tie.least = id;
    tie.lag = {std::max(tie.lag.from, link.lag.from), std::min(tie.lag.to, link.lag.to)};
  }
  std::vector<Tie> ties;
  for (const auto& [pair, tie] : byPair) {
    // With a negative lag it may have to start before there is anything to follow.
    if (tie.lag.from >= 0 && tie.lag.to != kForever) ties.push_back(tie);
  }
  return ties;
}

void chooseLeaders(const project::View& view, const project::Remainder& left, Shapes& shapes) {
  const std::vector<Tie> ties = narrowTies(view, left);
  // Activities that start together come in no order, so a lead may need a few passes to spread.
  constexpr int kMostPasses = 4;
  bool hasGrown = true;
  for (int pass = 0; pass < kMostPasses && std::exchange(hasGrown, false); ++pass) {
    for (const Tie& tie : ties) {
      const model::Link& link = view.situation.link(tie.least);
      const rcpsp::Shape& leader = shapes[rcpsp::indexOf(left, link.before)];
      rcpsp::Shape& follower = shapes[rcpsp::indexOf(left, link.after)];
      const Duration spread = leader.lead + (link.fromEnd ? leader.work.to - leader.work.from : 0);
      const Duration lead = std::min(spread - (tie.lag.to - tie.lag.from), kForever);
      if (lead <= follower.lead) continue;
      follower.lead = lead;
      follower.leader = tie.least;
      hasGrown = true;
    }
  }
  std::vector<bool> hasHeir(ties.empty() ? 0 : shapes.size());
  for (rcpsp::Shape& shape : shapes) {
    if (shape.lead == 0) continue;
    const model::Link& link = view.situation.link(shape.leader);
    const std::size_t leader = rcpsp::indexOf(left, link.before);
    shape.inheritsUnits = link.fromEnd && shapes[leader].cuts.empty() && !hasHeir[leader];
    if (shape.inheritsUnits) hasHeir[leader] = true;
  }
}

}  // namespace

bool mindsEarlyEnds(const project::View& view, const project::Remainder& left) {
  return llvm::any_of(left.links,
                      [&](project::LinkId id) { return mindsEarlyEnd(view.situation.link(id)); });
}

bool mayRestart(const project::View& view, model::ActivityId id) {
  const model::Activity& activity = view.situation.activity(id);
  return view.standings[id].isUnderWay() && !activity.isUninterruptible && !activity.isResumable;
}

Instance guarded(const project::View& view, const project::Remainder& left, Shapes shapes,
                 Budget& budget, Restarts restarts) {
  budget.spend(200 * shapes.size() + 30 * left.links.size());
  chooseLeaders(view, left, shapes);
  Instance instance(view, left, shapes);
  for (std::size_t i = 0; i < shapes.size() && restarts == Restarts::AsShaped; ++i) {
    Instance::Task& task = instance.tasks[i];
    if (mayRestart(view, task.id) && !shapes[i].startsAfresh)
      task.starts.to = std::min(task.starts.to, view.standings[task.id].start);
  }
  return instance;
}

}  // namespace drsc::schedulers::ranges
