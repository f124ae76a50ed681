#include "runtime/fleet/plan_wording.h"

#include <fmt/core.h>

#include "runtime/model/scheduler.h"

namespace drsc::fleet {

std::string nameOf(const View& view, const Visit& visit) {
  if (visit.isTask()) return fmt::format("'{}'", view.task(visit.task).name);
  const auto& [point, place] = visit.to;
  return fmt::format("a {} {}", visit.purpose == model::Purpose::Stop ? "stop at" : "move to",
                     place ? fmt::format("'{}'", view.declarations().places[place].name)
                           : fmt::format("({}, {})", point.x, point.y));
}

std::string ruleOf(const View& view, ResourceRef resource, const Visit& visit, const Step& step) {
  const Resource& who = view.resource(resource);
  const auto& [exit, end] = step.after.standing;
  switch (step.breach) {
    case Breach::None: break;
    case Breach::OffShift: return "it is off shift then";
    case Breach::NoWayHome: return "its endurance allows no way home before that shift";
    case Breach::NotAStop: return "it may not stop there";
    case Breach::TooEarly:
      if (step.arrival >= kTooLong) return "it cannot get there";
      return fmt::format("it cannot be there before {}", step.arrival);
    case Breach::Overtime:
      return fmt::format("it would end at {}, and its shift with any overtime ends at {}", end,
                         who.shifts.at(visit.start)->to + who.shifts.overtime);
    case Breach::Load:
      return fmt::format("its load would be {}, and its capacity is {}", step.after.duty.load,
                         who.capacity);
    case Breach::Endurance:
      if (visit.purpose == model::Purpose::Stop) return "its endurance ends before that";
      return fmt::format("it could reach no stop before {}, and its endurance ends at {}",
                         end + view.reserve(exit, resource), step.after.duty.runsOut);
  }
  return {};
}

void refuse(const View& view, ResourceRef resource, const Visit& visit, const std::string& rule) {
  throw InvalidPlan(fmt::format("'{}' is to {} {} at {}, but {}", view.resource(resource).name,
                                visit.purpose == model::Purpose::Move ? "end" : "start",
                                nameOf(view, visit), visit.start, rule));
}

}  // namespace drsc::fleet
