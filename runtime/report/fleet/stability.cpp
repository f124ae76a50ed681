#include "runtime/report/fleet/stability.h"

namespace drsc::report {

void Stability::write(const trace::Record& record) {
  PlanReplay::write(record);
  if (record.event == trace::Event::Plan) calls.push_back({record.time, {}});
}

// It counts as removed until the same call lists it again.
void Stability::onUnplanned(model::TaskId task, bool byScheduler, Time /*now*/) {
  if (!byScheduler) return;
  visits_[task].cutInCall = calls.size();
  ++calls.back().perturbation.removed;
}

void Stability::onPlanned(const trace::Visit& visit, model::ResourceId resource, Time /*now*/) {
  const Duration duration = visit.end == kNoTime ? 0 : visit.end - visit.start;
  const LastVisit last = std::exchange(visits_[visit.task], {resource, duration});
  if (last.cutInCall != calls.size()) return;
  model::Perturbation& count = calls.back().perturbation;
  --count.removed;
  if (last.resource != resource) {
    ++count.reallocated;
  } else if (last.chosenDuration != duration) {
    ++count.resized;
  }
}

model::Perturbation Stability::sum() const {
  model::Perturbation all;
  for (const auto& [time, each] : calls) {
    all = {all.removed + each.removed, all.reallocated + each.reallocated,
           all.resized + each.resized};
  }
  return all;
}

}  // namespace drsc::report
