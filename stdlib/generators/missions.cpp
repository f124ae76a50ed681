#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "stdlib/generators/fleet_choice.h"
#include "stdlib/generators/routes.h"
#include "stdlib/generators/unused.h"

namespace drsc::generators {
namespace {

using namespace model;

constexpr std::int64_t kPercent = Fraction::kScale / 100;

class MissionDrawer {
 public:
  MissionDrawer(FleetProblem& problem, const Recipe& recipe, Random& random)
      : problem_(problem),
        recipe_(recipe),
        random_(random),
        geography_(problem.declarations),
        routes_(problem.declarations, recipe, random) {
    for (const Resource& resource : problem.resources) {
      if (resource.isInitial) ++alike_[{resource.type, resource.base, resource.speed}];
    }
  }

  // Times are uniform up to the horizon's very end, which the horizon rule makes fair.
  void drawAll() {
    const Window horizon = recipe_.horizon;
    std::vector<std::pair<Time, std::size_t>> arrivals;
    for (std::size_t i = 0; i < recipe_.tasks.size(); ++i) {
      arrivals.insert(arrivals.end(), recipe_.tasks[i].numStatic.draw(random_), {horizon.from, i});
      for (std::int64_t count = recipe_.tasks[i].numDynamic.draw(random_); count > 0; --count) {
        arrivals.emplace_back(random_.between(std::min(horizon.from + 1, horizon.to), horizon.to),
                              i);
      }
    }
    std::sort(arrivals.begin(), arrivals.end());
    for (const auto& [time, rule] : arrivals) drawMission(time, recipe_.tasks[rule]);
  }

 private:
  bool happens(const EventRule& rule) { return random_.chance(rule.probability); }

  // The rule's own distribution, or else a uniform one, within the times that are valid.
  std::int64_t drawTime(const EventRule& rule, std::int64_t least, std::int64_t most) {
    if (!rule.relativeTime) return random_.between(least, most);
    return std::clamp(rule.relativeTime->draw(random_), least, most);
  }

  void drawMission(Time time, const TaskRule& rule) {
    Mission mission = {fmt::format("m{}", problem_.missions.size() + 1),
                       rule.priority.draw(random_)};
    const TaskId task = drawTask(rule, std::nullopt);
    const Window window = problem_.tasks[task].window;
    mission.body.push_back({0, CreateTask{task}});

    // A task that may start at once cannot be delayed.
    if (const EventRule& delay = rule.event(EventKind::Delay); happens(delay) && window.from > 0) {
      const Duration by = std::max(delay.size->draw(random_), -window.from);
      mission.body.push_back(
          {drawTime(delay, 0, window.from + std::min<Duration>(by, -1)), DelayTask{task, by}});
    }
    // Unless told when, the others come while the task may still be open.
    const Duration left = std::min(recipe_.horizon.to - time, kNumberLimit);
    const auto drawOffset = [&](const EventRule& event, Duration least) {
      return drawTime(event, least,
                      std::max(least, event.relativeTime ? left : std::min(window.to, left)));
    };
    if (const EventRule& removal = rule.event(EventKind::RemoveTask); happens(removal)) {
      mission.body.push_back({drawOffset(removal, mission.body.back().offset), RemoveTask{task}});
    }
    if (const EventRule& change = rule.event(EventKind::ChangePriority); happens(change)) {
      mission.body.push_back({drawOffset(change, 0), ChangePriority{change.size->draw(random_)}});
    }
    std::stable_sort(
        mission.body.begin(), mission.body.end(),
        [](const MissionEvent& a, const MissionEvent& b) { return a.offset < b.offset; });

    const MissionId id = problem_.missions.add(std::move(mission));
    problem_.events.push_back({time, CreateMission{id}});
    if (const EventRule& removal = rule.event(EventKind::RemoveMission); happens(removal)) {
      problem_.events.push_back({time + drawOffset(removal, 0), RemoveMission{id}});
    }
  }

  TaskId drawTask(const TaskRule& rule, std::optional<Waypoint> origin) {
    const std::string& type = problem_.declarations.capabilities[rule.type].name;
    Task task = {.name = fmt::format("{}-{}", type, problem_.tasks.size() + 1),
                 .type = rule.type,
                 .route = routes_.draw(rule, origin)};
    if (rule.work) task.work.forAll = rule.work->draw(random_);
    task.window.from = rule.relativeTime.draw(random_);
    const Time end = task.window.from + rule.slack.draw(random_) + width(rule, task);
    task.window.to = end > kNumberLimit ? kForever : end;
    const TaskId id = problem_.tasks.add(std::move(task));
    std::vector<TaskEvent> body = drawBody(rule, id);
    problem_.tasks[id].body = std::move(body);
    return id;
  }

  std::vector<TaskEvent> drawBody(const TaskRule& rule, TaskId id) {
    std::vector<TaskEvent> body;
    Fraction last = Fraction::one();
    if (const EventRule& change = rule.event(EventKind::ChangeDuration); happens(change)) {
      // The size is drawn first and the time fitted to it, so that sizes keep their distribution.
      const Fraction by = {change.size->draw(random_)};
      last = std::min(last, Fraction::one() + by);
      const std::int64_t latest = std::min<std::int64_t>(last.millionths / kPercent, 99);
      const Fraction at = {change.relativeTime
                               ? drawTime(change, 0, last.millionths)
                               : kPercent *
                                     random_.between(std::min<std::int64_t>(1, latest), latest)};
      body.push_back({at, ChangeDuration{by}});
    }
    // Nesting stands in for a precedence: the subtask's EST is its lag.
    for (const Spawn& spawn : rule.spawns) {
      if (!random_.chance(spawn.probability)) continue;
      const Fraction at = std::min(Fraction{spawn.relativeTime.draw(random_)}, last);
      const auto origin =
          routes_.along(problem_.tasks[id].route, at == last ? Fraction::one() : at);
      body.push_back({at, CreateTask{drawTask(recipe_.tasks[spawn.rule], origin)}});
    }
    std::stable_sort(body.begin(), body.end(),
                     [](const TaskEvent& a, const TaskEvent& b) { return a.at < b.at; });
    return body;
  }

  Duration width(const TaskRule& rule, const Task& task) const {
    if (rule.window == WindowRule::None) return kForever;
    const Capability& capability = problem_.declarations.capabilities[task.type];
    const RouteLength length = geography_.measure(task.route);
    if (rule.window == WindowRule::Fixed) {
      Duration work = 0;
      for (const ResourceTypeId type : capability.resourceTypes) {
        work = std::max(work, capability.workOn(type, task.work));
      }
      return geography_.routeTime(length, rule.speed.value_or(1)) + work;
    }

    // The best positioning time plus the average duration. If the nearest resource is also the
    // slowest, that can be too little for anyone, against the paper's own aim.
    Duration positioning = kTooLong;
    Duration soonest = kTooLong;
    __int128_t total = 0;
    std::int64_t capable = 0;
    for (const auto& [kind, count] : alike_) {
      const auto& [type, base, speed] = kind;
      if (!capability.includes(type)) continue;
      const Duration duration =
          geography_.routeTime(length, speed) + capability.workOn(type, task.work);
      const Duration travel =
          task.route.empty()
              ? 0
              : geography_.travelTime(geography_.locate(problem_.declarations.waypoint(base)),
                                      geography_.locate(task.route.front()), speed);
      positioning = std::min(positioning, travel);
      soonest = std::min(soonest, travel + duration);
      total += static_cast<__int128_t>(duration) * count;
      capable += count;
    }
    return std::max(positioning + static_cast<Duration>((total + capable - 1) / capable), soonest);
  }

  FleetProblem& problem_;
  const Recipe& recipe_;
  Random& random_;
  Geography geography_;
  RouteDrawer routes_;
  std::map<std::tuple<ResourceTypeId, PlaceId, double>, std::int64_t> alike_;  // initial resources
};

}  // namespace

FleetProblem generateMissions(const FleetProblem& fleet, const Recipe& recipe, std::uint64_t seed) {
  // Two streams, so that another fleet meets the same missions.
  Random forFleet(2 * seed);
  Random forMissions(2 * seed + 1);
  FleetProblem problem = chooseFleet(fleet, recipe, forFleet);
  MissionDrawer(problem, recipe, forMissions).drawAll();
  std::stable_sort(problem.events.begin(), problem.events.end(),
                   [](const RegularEvent& a, const RegularEvent& b) { return a.time < b.time; });
  dropUnusedDeclarations(problem);
  return problem;
}

}  // namespace drsc::generators
