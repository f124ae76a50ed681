#include "stdlib/schedulers/forecast.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>

#include "runtime/model/digest.h"
#include "runtime/model/scheduler.h"

namespace drsc::schedulers {
namespace {

using Arrivals = std::vector<Forecast::Arrival>;

constexpr std::int64_t kMostPeriods = 100'000;

// For each row of `from`, the row of `to` with the same name, if there is one.
template <class Key, class Row>
Table<Key, Key> matchNames(const Table<Key, Row>& from, const Table<Key, Row>& to) {
  std::map<std::string_view, Key> byName;
  for (const Key id : to.ids()) byName[to[id].name] = id;
  Table<Key, Key> matches;
  for (const Row& row : from) matches.add(byName[row.name]);
  return matches;
}

void restateTasks(model::FleetProblem& source, const model::Declarations& target) {
  const model::Declarations& own = source.declarations;
  if (own.unit != target.unit) {
    throw Refusal(fmt::format("its unit is {}, and the scenario's is {}", wordFor(own.unit),
                              wordFor(target.unit)));
  }
  if (own.space != target.space) {
    throw Refusal(fmt::format("its space is {}, and the scenario's is {}", wordFor(own.space),
                              wordFor(target.space)));
  }
  const auto taskTypes = matchNames(own.capabilities, target.capabilities);
  const auto resourceTypes = matchNames(own.resourceTypes, target.resourceTypes);
  const auto places = matchNames(own.places, target.places);
  const auto restatePlace = [&](model::Waypoint& waypoint) {
    if (waypoint.place) waypoint.place = places[waypoint.place];
    if (waypoint.place && target.places[waypoint.place].point != waypoint.point)
      waypoint.place = {};
  };
  const auto restateWork = [&](model::Work& work) {
    for (model::Work::ForType& entry : work.perType) entry.type = resourceTypes[entry.type];
    std::erase_if(work.perType, [](const model::Work::ForType& entry) { return !entry.type; });
  };
  for (model::Task& task : source.tasks) {
    task.type = taskTypes[task.type];
    restateWork(task.work);
    for (model::Waypoint& waypoint : task.route) restatePlace(waypoint);
    for (model::Stage& stage : task.stages) {
      restatePlace(stage.to);
      restateWork(stage.work);
    }
  }
}

void leaveOutTasksWithoutType(model::FleetProblem& source) {
  const auto isLeftOut = [&](model::TaskId id) { return id && !source.tasks[id].type; };
  const auto concernsOne = [&](const auto& action) {
    if constexpr (requires { action.task; }) return isLeftOut(action.task);
    return false;
  };
  const auto prune = [&](auto& body) {
    std::erase_if(body, [&](const auto& event) { return std::visit(concernsOne, event.action); });
  };
  for (model::Mission& mission : source.missions) prune(mission.body);
  for (model::Task& task : source.tasks) {
    prune(task.body);
    std::erase_if(task.precedences,
                  [&](const model::Precedence& each) { return isLeftOut(each.before); });
  }
}

bool createsATask(const model::Mission& mission) {
  return std::ranges::any_of(mission.body, [](const model::MissionEvent& event) {
    return std::holds_alternative<model::CreateTask>(event.action);
  });
}

Arrivals arrivalsOf(const model::FleetProblem& problem) {
  Table<model::MissionId, Time> removals;
  for (std::size_t i = 0; i < problem.missions.size(); ++i) removals.add(kForever);
  for (const model::RegularEvent& event : problem.events) {
    if (const auto* removal = std::get_if<model::RemoveMission>(&event.action))
      removals[removal->mission] = event.time;
  }
  Arrivals arrivals;
  for (const model::RegularEvent& event : problem.events) {
    const auto* creation = std::get_if<model::CreateMission>(&event.action);
    if (creation != nullptr && createsATask(problem.missions[creation->mission]))
      arrivals.push_back({event.time, creation->mission, removals[creation->mission]});
  }
  std::ranges::stable_sort(arrivals, {}, &Forecast::Arrival::time);
  return arrivals;
}

// When each task comes, and where. Names, order, work and terms are left out: with those changed,
// a copy of the scenario would still give its future away.
std::string outlineOf(const model::FleetProblem& problem, const Arrivals& arrivals) {
  std::vector<std::tuple<Time, std::size_t, double, double>> tasks;
  for (const Forecast::Arrival& arrival : arrivals) {
    for (const model::MissionEvent& event : problem.missions[arrival.mission].body) {
      const auto* creation = std::get_if<model::CreateTask>(&event.action);
      if (creation == nullptr) continue;
      const model::Task& task = problem.tasks[creation->task];
      const model::Point at = task.route.empty() ? model::Point() : task.route.front().point;
      tasks.emplace_back(arrival.time + event.offset, task.type.index(), at.x, at.y);
    }
  }
  std::ranges::sort(tasks);
  Digest digest;
  for (const auto& [time, type, x, y] : tasks) {
    digest.number(time);
    digest.count(type);
    digest.real(x);
    digest.real(y);
  }
  return digest.finish();
}

std::int64_t periodOf(Time time, Duration period) {
  return (time - (time % period + period) % period) / period;
}

// By the period's number, each with its times counted from the period's start.
std::map<std::int64_t, Arrivals> cut(const Arrivals& arrivals, Duration period) {
  std::map<std::int64_t, Arrivals> pieces;
  for (const Forecast::Arrival& arrival : arrivals) {
    const std::int64_t number = periodOf(arrival.time, period);
    const Window life = Window{arrival.time, arrival.removal}.shifted(-number * period);
    pieces[number].push_back({life.from, arrival.mission, life.to});
  }
  return pieces;
}

}  // namespace

bool Forecast::add(const model::FleetProblem& scenario, model::FleetProblem source,
                   Duration period) {
  restateTasks(source, scenario.declarations);
  leaveOutTasksWithoutType(source);
  const Window span = source.horizon;
  Arrivals arrivals = arrivalsOf(source);
  const Arrivals ownArrivals = arrivalsOf(scenario);
  if (!arrivals.empty() && arrivals.size() == ownArrivals.size() &&
      outlineOf(source, arrivals) == outlineOf(scenario, ownArrivals)) {
    return false;
  }
  const auto kept = std::make_shared<const model::FleetProblem>(model::FleetProblem{
      .missions = std::move(source.missions), .tasks = std::move(source.tasks)});
  if (period == 0) {
    samples_.push_back({kept, span, std::move(arrivals)});
    return true;
  }

  // A part of a period would pass for a quiet one.
  const std::int64_t first = periodOf(span.from + period - 1, period);
  const std::int64_t end = periodOf(span.to, period);
  if (end <= first) {
    throw Refusal(fmt::format("its horizon, from {} to {}, holds no whole period of {} {}",
                              span.from, span.to, period, wordFor(scenario.declarations.unit)));
  }
  if (end - first > kMostPeriods) {
    throw Refusal(fmt::format("it has {} periods, and the limit is {}", end - first, kMostPeriods));
  }
  std::set<std::string> ownPieces;
  for (const auto& [number, piece] : cut(ownArrivals, period))
    ownPieces.insert(outlineOf(scenario, piece));
  auto pieces = cut(arrivals, period);
  const std::size_t before = samples_.size();
  for (std::int64_t number = first; number < end; ++number) {
    Arrivals& piece = pieces[number];
    if (piece.empty() || !ownPieces.contains(outlineOf(*kept, piece)))
      samples_.push_back({kept, {0, period}, std::move(piece)});
  }
  return samples_.size() > before;
}

std::set<std::string> typesLeftOut(const model::FleetProblem& scenario,
                                   const model::FleetProblem& source) {
  const auto& own = source.declarations.capabilities;
  const auto matches = matchNames(own, scenario.declarations.capabilities);
  std::set<std::string> types;
  for (const model::Task& task : source.tasks) {
    if (!matches[task.type]) types.insert(own[task.type].name);
  }
  return types;
}

}  // namespace drsc::schedulers
