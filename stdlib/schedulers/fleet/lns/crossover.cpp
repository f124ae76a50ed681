#include "stdlib/schedulers/fleet/lns/crossover.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace drsc::schedulers::lns {
namespace {

constexpr std::size_t kLargestPool = 600;  // for a set of twins
// A job that is served twice leaves room for another, so it is not worth nothing.
constexpr double kWorthOfDouble = 0.3;

bool areTwins(const routing::Vehicle& a, const routing::Vehicle& b) {
  return a.kind == b.kind && a.runningJob == kNone && b.runningJob == kNone &&
         a.cursor.standing.location == b.cursor.standing.location && a.stopBases == b.stopBases;
}

}  // namespace

Parent::Parent(const Solution& solution)
    : rating(solution.rating()),
      starts(solution.instance.jobs.size()),
      next(solution.instance.jobs.size(), kNone) {
  solution.save(routes);
  for (const Sequence& route : routes) {
    for (std::size_t i = 0; i < route.jobs.size(); ++i) {
      starts[route.jobs[i]] = solution.stopOf(route.jobs[i]).start;
      next[route.jobs[i]] = route.jobs[std::min(i + 1, route.jobs.size() - 1)];
    }
  }
}

Crossover::Crossover(const Solution& solution, Random& random)
    : instance_(solution.instance),
      solution_(solution),
      random_(random),
      pool_(instance_.vehicles.size()) {
  for (Index vehicle = 0; vehicle < instance_.vehicles.size(); ++vehicle) {
    Index twin = 0;
    while (twin < vehicle && !areTwins(instance_.vehicles[twin], instance_.vehicles[vehicle]))
      ++twin;
    twinOf_.push_back(twin);
  }
  for (const Job& job : instance_.jobs) {
    const Goal& goal = instance_.goals[job.goal];
    values_.push_back(static_cast<double>(goal.value) / static_cast<double>(goal.jobs.size()));
  }
}

void Crossover::remember(const Parent& parent) {
  constexpr std::uint64_t kMixer = 0x9E3779B97F4A7C15;
  for (Index vehicle = 0; vehicle < parent.routes.size(); ++vehicle) {
    const Sequence& route = parent.routes[vehicle];
    std::uint64_t hash = twinOf_[vehicle] + 1;
    for (const Index job : route.jobs) hash = (hash * kMixer + job + 1) ^ (hash >> 32U);
    // The set reserves its two largest keys.
    if (!seen_.insert(hash >> 1U).second) continue;
    std::vector<Sequence>& pool = pool_[twinOf_[vehicle]];
    (pool.size() < kLargestPool ? pool.emplace_back() : pool[random_.below(pool.size())]) = route;
  }
}

std::vector<Sequence> Crossover::spliceInTime(const Parent& first, const Parent& second) {
  const std::vector<Index>& some = random_.pick(first.routes).jobs;
  if (some.empty()) return second.routes;
  const Time moment = first.starts[some[some.size() / 6 + random_.below(some.size() * 2 / 3 + 1)]];
  const auto cutOf = [moment](const Parent& parent, Index vehicle) {
    const Sequence& route = parent.routes[vehicle];
    return std::partition_point(route.jobs.begin() + (route.continues ? 1 : 0), route.jobs.end(),
                                [&](Index job) { return parent.starts[job] < moment; });
  };

  const auto count = static_cast<Index>(first.routes.size());
  std::vector<Sequence> child;
  std::vector<std::tuple<Duration, Index, Index>> joins;  // a journey, from a head to a tail
  for (Index head = 0; head < count; ++head) {
    const Sequence& route = first.routes[head];
    child.push_back({{route.jobs.begin(), cutOf(first, head)}, route.continues, route.vias});
    if (!route.vias.empty()) child.back().vias.resize(child.back().jobs.size());
    const routing::TravelTimes& times = solution_.route(head).times();
    Index end = times.origin(head);
    for (const Index job : child.back().jobs) end = instance_.jobs[job].isLocated ? job : end;
    for (Index tail = 0; tail < count; ++tail) {
      const auto job = cutOf(second, tail);
      if (job == second.routes[tail].jobs.end() || !instance_.mode(*job, head).isPossible())
        continue;
      joins.emplace_back(instance_.jobs[*job].isLocated ? times.into(*job, end) : 0, head, tail);
    }
  }
  std::sort(joins.begin(), joins.end());
  std::vector<bool> hasTail(count);
  std::vector<bool> hasHead(count);
  for (const auto& [journey, head, tail] : joins) {
    if (hasTail[head] || hasHead[tail]) continue;
    hasTail[head] = hasHead[tail] = true;
    const Sequence& from = second.routes[tail];
    Sequence& to = child[head];
    const auto cut = cutOf(second, tail);
    // The stops of one vehicle seldom suit another.
    if (head == tail && !from.vias.empty())
      to.vias.insert(to.vias.end(), from.vias.begin() + (cut - from.jobs.begin()), from.vias.end());
    to.jobs.insert(to.jobs.end(), cut, from.jobs.end());
    if (!to.vias.empty()) to.vias.resize(to.jobs.size());
  }
  dropSpareJobs(child, static_cast<Index>(random_.below(count)));
  return child;
}

std::vector<Sequence> Crossover::borrowRoute(const Parent& first, const Parent& second) {
  const auto count = static_cast<Index>(first.routes.size());
  const auto lender = static_cast<Index>(random_.below(count));
  covers_.assign(values_.size(), 0);
  novelties_ = values_;
  cover(second.routes[lender], 1);

  // It takes the place of the route that is most like it.
  std::vector<Sequence> child = first.routes;
  Index borrower = lender;
  std::ptrdiff_t mostShared = 0;
  for (Index vehicle = 0; vehicle < count; ++vehicle) {
    const auto shared =
        std::ranges::count_if(child[vehicle].jobs, [this](Index job) { return covers_[job] > 0; });
    if (twinOf_[vehicle] != twinOf_[lender] || shared <= mostShared) continue;
    mostShared = shared;
    borrower = vehicle;
  }
  child[borrower] = second.routes[lender];

  for (Index step = 1; step < count; ++step) cover(child[(borrower + step) % count], 1);
  for (Index step = 1; step < count; ++step) {
    const Index vehicle = (borrower + step) % count;
    cover(child[vehicle], -1);
    const Sequence* best = &first.routes[vehicle];
    double most = noveltyOf(*best);
    for (const Sequence& route : pool_[twinOf_[vehicle]]) {
      const double novelty = noveltyOf(route);
      if (novelty > most) std::tie(most, best) = std::pair(novelty, &route);
    }
    child[vehicle] = *best;
    cover(*best, 1);
  }
  dropSpareJobs(child, borrower);
  return child;
}

void Crossover::cover(const Sequence& route, int change) {
  for (const Index job : route.jobs) {
    covers_[job] += change;
    novelties_[job] = covers_[job] > 0 ? kWorthOfDouble * values_[job] : values_[job];
  }
}

double Crossover::noveltyOf(const Sequence& route) const {
  double sum = 0;
  for (const Index job : route.jobs) sum += novelties_[job];
  return sum;
}

// A job stays where it is under way, or else where it comes first, counting from that route.
void Crossover::dropSpareJobs(std::vector<Sequence>& routes, Index keptWhole) const {
  std::vector<bool> isHeld(instance_.jobs.size());
  const auto drop = [&](auto isSpare) {
    for (std::size_t step = 0; step < routes.size(); ++step) {
      Sequence& route = routes[(keptWhole + step) % routes.size()];
      std::size_t kept = route.continues ? 1 : 0;
      for (std::size_t i = kept; i < route.jobs.size(); ++i) {
        if (isSpare(route.jobs[i])) continue;
        if (!route.vias.empty()) route.vias[kept] = route.vias[i];
        route.jobs[kept++] = route.jobs[i];
      }
      if (kept < route.vias.size()) route.vias.resize(kept);
      route.jobs.resize(kept);
    }
  };
  for (const Sequence& route : routes) {
    if (route.continues) isHeld[route.jobs.front()] = true;
  }
  drop([&](Index job) {
    const bool wasHeld = isHeld[job];
    isHeld[job] = true;
    return wasHeld;
  });
  std::vector<bool> isPartial(instance_.goals.size());
  for (Index job = 0; job < isHeld.size(); ++job) {
    if (!isHeld[job]) isPartial[instance_.jobs[job].goal] = true;
  }
  drop([&](Index job) -> bool { return isPartial[instance_.jobs[job].goal]; });
}

}  // namespace drsc::schedulers::lns
