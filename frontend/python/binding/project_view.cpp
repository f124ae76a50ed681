// What a project scheduler in Python is shown.
#include <algorithm>
#include <array>

#include "frontend/python/binding/call.h"
#include "runtime/model/enum_table.h"

namespace drsc::python {
namespace {

using ProjectView = ViewHandle<ProjectDesk>;
using ActivityHandle = Handle<ProjectDesk, model::ActivityId>;

py::object progressOf(const ActivityHandle& activity) {
  constexpr auto kWords =
      std::to_array<std::string_view>({"waiting", "running", "finished", "removed", "paused"});
  return toPython(entryFor(kWords, activity.view().standings[activity.ref].progress));
}

py::object usesOf(const ActivityHandle& activity) {
  py::dict uses;
  for (const auto& [pool, amount] : activity->uses)
    uses[toPython(activity.view().situation.pools()[pool].name)] = amount;
  return uses;
}

py::object realStartOf(const ActivityHandle& activity) {
  const Time start = activity.view().standings[activity.ref].start;
  return start == kNoTime ? py::none() : toPython(start);
}

// One that is removed has no precedences, and no bound in the situation.
py::object earliestStartOf(const ActivityHandle& activity) {
  const project::Situation& situation = activity.view().situation;
  return toPython(situation.isRemoved(activity.ref) ? activity->release
                                                    : situation.earliestStart(activity.ref));
}

void bindActivity(py::module_& module) {
  using A = const ActivityHandle&;
  auto type = defineHandle<ProjectDesk, model::ActivityId>(module, "Activity",
                                                           "An activity, as it stands now.");
  addFields(type,
            {{"state", "waiting, running, paused, finished or removed.", progressOf},
             {"duration", "What it is now expected to take in all, or took.",
              [](A a) { return toPython(a->duration); }},
             {"range", "The least and the most that it may still turn out to take.",
              [](A a) { return toPython(a->durations()); }},
             {"work_done", "So far, if it is running or paused.",
              [](A a) { return toPython(a.view().workDone(a.ref)); }},
             {"resumable", "Whether it may pause.", [](A a) { return toPython(a->isResumable); }},
             {"uninterruptible", "Whether no plan may restart it.",
              [](A a) { return toPython(a->isUninterruptible); }},
             {"uses", "The amount of each pool, by name.", usesOf},
             {"release", "It cannot start before this.", [](A a) { return toPython(a->release); }},
             {"deadline", "It must end by this.", [](A a) { return toPython(a->deadline); }},
             {"earliest_start", "By the releases and precedences alone.", earliestStartOf},
             {"start", "When it really started, or None.", realStartOf}});
}

py::object openPrecedences(const ProjectView& self) {
  const ProjectDesk& desk = self.desk();
  const py::object precedence = ofPackage("Precedence");
  return listOf(desk.left().links, [&](project::LinkId id) {
    const model::Link& link = desk.view().situation.link(id);
    return precedence(toPython(desk.at(link.before).name), toPython(desk.at(link.after).name),
                      link.fromEnd, toPython(link.lag), false);
  });
}

py::object capacitiesOf(const ProjectView& self) {
  const project::Situation& situation = self.view().situation;
  const Window ahead = {self.view().now, situation.horizon().to};
  py::dict pools;
  for (const model::PoolId pool : situation.pools().ids()) {
    pools[toPython(situation.pools()[pool].name)] =
        listOf(situation.capacity(pool).stepsWithin(ahead), [&](temporal::Profile::Step step) {
          return py::make_tuple(std::max(step.from, ahead.from), step.amount);
        });
  }
  return pools;
}

py::object openJobs(const ProjectView& self) {
  const ProjectDesk& desk = self.desk();
  return listOf(desk.left().jobs, [&](std::size_t index) {
    const model::Job& job = desk.view().situation.jobs()[index];
    return ofPackage("Job")(
        toPython(job.name),
        listOf(job.activities, [&](model::ActivityId id) { return toPython(desk.at(id).name); }),
        listOf(job.spans, [](Window span) { return toPython(span); }));
  });
}

}  // namespace

void bindProjectView(py::module_& module) {
  using V = const ProjectView&;
  bindActivity(module);
  auto type = defineView<ProjectDesk>(
      module, "ProjectView",
      "All that is known of a project now. It lasts for one call of replan().");
  addFields(type,
            {{"now", "The time of this call.", [](V v) { return toPython(v.view().now); }},
             {"horizon", "The first and last time.",
              [](V v) { return toPython(v.view().situation.horizon()); }},
             {"activities", "Those that are neither finished nor removed, in order of appearance.",
              [](V v) { return handlesOf(v, v.desk().left().activities); }},
             {"precedences", "Each Precedence that a plan could still break.", openPrecedences},
             {"pools", "For each name, its capacity from now on, as steps of (from, amount).",
              capacitiesOf},
             {"jobs", "Each Job that has one of those activities.", openJobs}});
  type.def(
      "activity",
      [](V v, py::handle name) {
        return handleOf(v, refIn(v, name, "activity", &ProjectDesk::findActivity));
      },
      py::arg("name"), "The Activity of that name, in any state.");
}

}  // namespace drsc::python
