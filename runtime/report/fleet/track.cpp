#include "runtime/report/fleet/track.h"

#include <algorithm>
#include <cmath>

namespace drsc::report {
namespace {

class Tracker {
 public:
  Tracker(const History& history, const model::Geography& geography, model::ResourceId resource)
      : history_(history),
        geography_(geography),
        resource_(resource),
        who_(history.problem.resources[resource]) {}

  std::vector<Fix> run() {
    const ResourceHistory& past = history_.resources[resource_];
    fixes_.push_back(
        {static_cast<double>(*past.joined), history_.problem.declarations.places[who_.base].point});
    end_ = static_cast<double>(past.removed.value_or(history_.problem.horizon.to));
    for (const Stint& stint : past.stints) follow(stint);
    moveTo(fixes_.back().point, end_);
    return std::move(fixes_);
  }

 private:
  void follow(const Stint& stint) {
    const auto begin = static_cast<double>(stint.begin);
    // A breakdown pauses a `travel` leg, whose end is drawn as reached in one piece.
    moveTo(fixes_.back().point, begin);
    if (stint.kind == Stint::Kind::Outage) return;
    if (stint.kind == Stint::Kind::Work) {
      const std::vector<model::Waypoint>& route = history_.problem.tasks[stint.task].route;
      const model::RouteLength length = geography_.measure(route);
      const auto measured =
          static_cast<double>(geography_.timeToCover(length.distance, who_.speed));
      double time = begin;
      for (std::size_t i = 1; i < route.size(); ++i) {
        const model::RouteLength leg = geography_.measure(std::span(route).subspan(i - 1, 2));
        time += static_cast<double>(leg.fixedTime) +
                (leg.distance > 0 ? measured * leg.distance / length.distance : 0);
        if (time > static_cast<double>(stint.end)) break;
        moveTo(route[i].point, time);
      }
    }
    moveTo(stint.to.point, static_cast<double>(stint.arrive));
  }

  // Long legs are cut up, so that straight lines between fixes follow the great circle.
  void moveTo(model::Point point, double time) {
    constexpr double kLongestKm = 200;
    const Fix last = fixes_.back();
    time = std::max(time, last.time);
    if (last.time >= end_ || (time == last.time && point == last.point)) return;
    const model::Location from = geography_.locate({last.point, {}});
    const model::Location to = geography_.locate({point, {}});
    const bool onEarth = history_.problem.declarations.space == model::Space::Earth;
    const int pieces =
        onEarth ? 1 + static_cast<int>(geography_.distance(from, to) / kLongestKm) : 1;
    const double reached = time > end_ ? (end_ - last.time) / (time - last.time) : 1;
    for (int i = 1; i <= pieces; ++i) {
      const double share = reached * i / pieces;
      fixes_.push_back({std::min(std::lerp(last.time, time, share), end_),
                        share == 1 || point == last.point
                            ? point
                            : geography_.between(from, to, share).waypoint.point});
    }
  }

  const History& history_;
  const model::Geography& geography_;
  model::ResourceId resource_;
  const model::Resource& who_;
  std::vector<Fix> fixes_;
  double end_ = 0;
};

}  // namespace

std::vector<Fix> trackOf(const History& history, const model::Geography& geography,
                         model::ResourceId resource) {
  return Tracker(history, geography, resource).run();
}

}  // namespace drsc::report
