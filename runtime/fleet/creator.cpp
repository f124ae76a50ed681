#include "runtime/fleet/creator.h"

#include <memory>

namespace drsc::fleet {
namespace {

using trace::Event;

// Things mostly appear in the order of the file, so their scattered parts can be fetched early.
constexpr std::size_t kLookAhead = 2;
constexpr std::size_t kCacheLine = 64;

// Fetches a later row of a table, in time to read where its parts are.
template <class Key, class Row>
void fetchRowAhead(const Table<Key, Row>& table, Key current) {
  constexpr std::size_t kRows = 3 * kLookAhead;
  if (current.index() + kRows >= table.size()) return;
  const auto* const row = reinterpret_cast<const char*>(&table[current] + kRows);
  for (std::size_t offset = 0; offset < sizeof(Row); offset += kCacheLine)
    __builtin_prefetch(row + offset);
}

}  // namespace

MissionRef Creator::createMission(model::MissionId id, std::size_t filePosition) {
  const model::Mission& written = world_.problem.missions[id];
  fetchRowAhead(world_.problem.missions, id);
  if (const model::MissionId soon(id.index() + kLookAhead); world_.problem.missions.contains(soon))
    __builtin_prefetch(world_.problem.missions[soon].body.data());
  const MissionRef mission = recycler_.newMission();
  Mission& created = world_.state.missions[mission];
  created.name = written.name;
  created.priority = written.priority;
  created.created = world_.state.now;
  created.promise = written.promise;
  world_.missions[mission] = {id, 0, static_cast<std::uint32_t>(filePosition)};
  world_.missionRefs[id] = mission;
  world_.state.changes.missions.push_back(mission);
  world_.recordInPlace<Event::Mission>([&](trace::Record& record) {
    record.mission = id;
    record.priority = written.priority;
  });
  return mission;
}

void Creator::locateStages(Task& task) {
  auto* const ends = std::pmr::polymorphic_allocator<Location>(&world_.state.memory)
                         .allocate(task.stages.size() + 1);
  std::construct_at(ends, task.exit);
  for (std::size_t i = 0; i < task.stages.size(); ++i) {
    task.exit = *std::construct_at(ends + i + 1, world_.state.geography.locate(task.stages[i].to));
  }
  task.stageEnds = ends;
}

void Creator::createTask(model::TaskId id, MissionRef mission) {
  const model::Task& written = world_.problem.tasks[id];
  fetchRowAhead(world_.problem.tasks, id);
  if (const model::TaskId soon(id.index() + kLookAhead); world_.problem.tasks.contains(soon))
    __builtin_prefetch(world_.problem.tasks[soon].route.data());
  const model::Geography& geography = world_.state.geography;
  const TaskRef ref = recycler_.newTask();
  Task& task = world_.state.tasks[ref];
  task.name = written.name;
  task.mission = mission;
  task.type = written.type;
  task.window = written.window.shifted(world_.state.now);
  task.route = written.route;
  task.work = &written.work;
  task.effort = written.effort;
  if (written.route.size() == 1) {
    task.entry = task.exit = geography.locate(written.route.front());
  } else if (task.hasLocation()) {
    task.entry = geography.locate(written.route.front());
    task.exit = geography.locate(written.route.back());
    task.length = geography.measure(written.route);
  }
  task.stages = written.stages;
  if (!task.stages.empty()) locateStages(task);
  const model::Terms terms = world_.problem.termsOf(id);
  if (terms.due != kForever) task.due = world_.state.now + terms.due;
  task.load = terms.load;
  task.isUninterruptible = terms.isUninterruptible;

  world_.tasks[ref].id = id;
  world_.taskRefs[id] = ref;
  world_.state.missions[mission].tasks.push_back(ref);
  ++world_.missions[mission].unsettled;
  world_.state.changes.tasks.push_back(ref);
  if (!written.precedences.empty()) unlinked_.push_back(ref);
  world_.recordInPlace<Event::Task>([&](trace::Record& record) {
    record.task = id;
    record.mission = world_.missions[mission].id;
    record.window = task.window;
  });
}

void Creator::linkCreatedTasks() {
  for (const TaskRef ref : unlinked_) {
    Task& task = world_.state.tasks[ref];
    for (const model::Precedence& written :
         world_.problem.tasks[world_.tasks[ref].id].precedences) {
      if (!written.before) {
        task.startLimits = written.lag.shifted(world_.state.missions[task.mission].created);
        continue;
      }
      const Link link = {world_.taskRefs[written.before], ref, written.fromEnd, written.lag,
                         written.isOnSameResource};
      task.predecessors.push_back(link);
      world_.state.tasks[link.before].successors.push_back(link);
    }
  }
  unlinked_.clear();
}

}  // namespace drsc::fleet
