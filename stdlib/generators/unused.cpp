#include "stdlib/generators/unused.h"

namespace drsc::generators {
namespace {

using namespace model;

// Keeps the rows that `newIds` marks, and leaves in it their new ids.
template <class Key, class Value>
void compact(Table<Key, Value>& table, Table<Key, Key>& newIds) {
  Table<Key, Value> kept;
  for (const Key id : table.ids()) {
    if (newIds[id]) newIds[id] = kept.add(std::move(table[id]));
  }
  table = std::move(kept);
}

}  // namespace

void dropUnusedDeclarations(FleetProblem& problem) {
  Declarations& declared = problem.declarations;
  Table<PlaceId, PlaceId> places(declared.places.size());
  Table<TaskTypeId, TaskTypeId> types(declared.capabilities.size());
  for (const PlaceId id : declared.places.ids()) {
    if (declared.places[id].isBase) places[id] = id;
  }
  for (const Task& task : problem.tasks) {
    types[task.type] = task.type;
    for (const Waypoint& waypoint : task.route) {
      if (waypoint.place) places[waypoint.place] = waypoint.place;
    }
  }
  compact(declared.places, places);
  compact(declared.capabilities, types);

  std::erase_if(declared.travels,
                [&](const Travel& travel) { return !places[travel.from] || !places[travel.to]; });
  for (Travel& travel : declared.travels)
    travel = {places[travel.from], places[travel.to], travel.time};
  for (Resource& resource : problem.resources) resource.base = places[resource.base];
  for (Task& task : problem.tasks) {
    task.type = types[task.type];
    for (Waypoint& waypoint : task.route) {
      if (waypoint.place) waypoint.place = places[waypoint.place];
    }
  }
}

}  // namespace drsc::generators
