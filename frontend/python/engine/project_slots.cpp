// The member of ProjectDesk that finds where an activity fits.
#include <algorithm>
#include <optional>
#include <vector>

#include "frontend/python/engine/project_desk.h"
#include "runtime/project/pool_use.h"

namespace drsc::python {
namespace {

// What the other bookings leave to one activity.
class Room {
 public:
  Room(const ProjectDesk& desk, model::ActivityId id)
      : desk_(desk),
        situation_(desk.view().situation),
        id_(id),
        activity_(desk.at(id)),
        starts_{situation_.earliestStart(id), kForever},
        ends_{-kForever, activity_.deadline} {
    for (const project::LinkId link : desk.left().links) bindBy(situation_.link(link));
    for (const std::size_t job : desk.left().jobs) bindBy(situation_.jobs()[job]);
    if (!activity_.uses.empty()) findFree();
  }

  // The first time from `from` on at which `work` can be done in one piece. `begun` is the start of
  // an attempt that this continues.
  std::optional<Time> fit(Time from, Duration work, Time begun = kNoTime) const {
    std::optional<Time> best;
    for (const Window span : spans_) {
      const Window starts = {std::max(starts_.from, span.from), starts_.to};
      if (begun != kNoTime && !starts.contains(begun)) continue;
      const Time time = fitPools(std::max({from, starts.from, ends_.from - work}), work);
      if ((begun == kNoTime && time > starts.to) || time + work > std::min(ends_.to, span.to))
        continue;
      best = std::min(time, best.value_or(time));
    }
    return best;
  }

 private:
  static void narrow(Window& window, Time from, Time to) {
    window = {std::max(window.from, from), std::min(window.to, to)};
  }

  void bindBy(const model::Link& link) {
    if (link.before == link.after || (link.before != id_ && link.after != id_)) return;
    const auto other = desk_.courseOf(link.after == id_ ? link.before : link.after);
    if (!other) return;
    // No lag is so long that a stand-in for infinity could bind.
    if (link.after == id_) {
      const Time origin = link.fromEnd ? other->end : other->start;
      narrow(starts_, origin + link.lag.from, origin + link.lag.to);
    } else {
      narrow(link.fromEnd ? ends_ : starts_, other->start - link.lag.to,
             other->start - link.lag.from);
    }
  }

  void bindBy(const model::Job& job) {
    if (std::ranges::find(job.activities, id_) == job.activities.end()) return;
    spans_ = job.spans;
    for (const model::ActivityId member : job.activities) {
      const auto other = member == id_ ? std::nullopt : desk_.courseOf(member);
      if (!other) continue;
      std::erase_if(spans_,
                    [&](Window span) { return other->start < span.from || other->end > span.to; });
    }
  }

  void findFree() {
    project::PoolUse use(situation_.pools().size());
    for (const model::ActivityId other : desk_.left().activities) {
      const auto course = other == id_ ? std::nullopt : desk_.courseOf(other);
      if (course) use.add(desk_.at(other).uses, *course);
    }
    free_.reserve(activity_.uses.size());
    for (const model::Demand& demand : activity_.uses)
      free_.push_back(use.leftOf(desk_.view(), demand.pool));
  }

  Time fitPools(Time time, Duration work) const {
    for (Time tried = kNoTime; work > 0 && time != tried && time < kForever;) {
      tried = time;
      for (std::size_t i = 0; i < free_.size(); ++i)
        time = free_[i].earliestFit(time, work, activity_.uses[i].amount);
    }
    return time;
  }

  const ProjectDesk& desk_;
  const project::Situation& situation_;
  model::ActivityId id_;
  const model::Activity& activity_;
  Window starts_;
  Window ends_;
  std::vector<Window> spans_ = {{-kForever, kForever}};
  std::vector<temporal::Profile> free_;  // for each pool that it uses
};

}  // namespace

std::optional<Time> ProjectDesk::earliest(model::ActivityId id, Time notBefore) const {
  const Room room(*this, id);
  const model::Activity& activity = at(id);
  const project::Standing& standing = view_->standings[id];
  const Time from = std::max(notBefore, view_->now);
  if (!standing.isUnderWay()) return room.fit(from, activity.duration);

  const auto resumes = room.fit(from, activity.duration - view_->workDone(id), standing.start);
  if (resumes == view_->now) return standing.start;
  if (activity.isResumable) return resumes;
  if (activity.isUninterruptible) return std::nullopt;
  return room.fit(from, activity.duration);
}

}  // namespace drsc::python
