#include <algorithm>
#include <catch2/catch.hpp>

#include "stdlib/generators/reactive.h"
#include "stdlib/generators/taskgraph.h"
#include "stdlib/schedulers/project/robust/planner.h"
#include "stdlib/schedulers/project/robust/slack.h"
#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using namespace schedulers::robust;
using model::PoolId;

Instance instanceOf(const model::ProjectProblem& problem) {
  return Instance({project::Situation(problem), problem.horizon.from,
                   Table<model::ActivityId, project::Standing>(problem.initialActivities)});
}

std::vector<Window> rangesOf(const Instance& instance) {
  Budget budget(0, std::nullopt);
  SlackDistributor distributor(instance, budget);
  REQUIRE(distributor.distribute(*orderByLags(instance), {-kForever, kForever}));
  std::vector<Window> ranges;
  ranges.reserve(instance.size());
  for (std::size_t task = 0; task < instance.size(); ++task)
    ranges.push_back(distributor.rangeOf(task));
  return ranges;
}

// The least slack per task, rounded down, over every path that goes on from `task`.
Duration leastShare(const Instance& instance, std::size_t task, Time start, Duration count) {
  const Instance::Task& it = instance.tasks[task];
  Duration least = (it.starts.to - start) / count;
  for (const auto& [later, lag] : it.successors)
    least = std::min(least, leastShare(instance, later, start + lag, count + 1));
  return least;
}

// The second pool counts in units of `scale`, give or take a little.
void drawSelection(Random& random, Instance& instance, Selection& selection, std::int64_t scale) {
  const auto amountOf = [&](std::size_t pool, std::int64_t units) {
    return pool == 0 || scale == 1 ? units : units * scale + random.between(-1, 1);
  };
  for (std::size_t pool = 0; pool < 2; ++pool) {
    temporal::Profile capacity(amountOf(pool, random.between(2, 3)));
    const Window outage = Window{0, 2}.shifted(random.between(-2, 8));
    capacity.add(outage, -amountOf(pool, 1));
    selection.capacities.add(capacity);
  }
  while (instance.size() < 4) {
    Selection::Group& group = selection.groups.emplace_back();
    group.ranges.resize(random.chance(0.3) ? 2 : 1);
    for (std::size_t count = group.ranges.size(); count > 0; --count) {
      group.tasks.push_back(instance.size());
      Instance::Task& task =
          instance.tasks.emplace_back(Instance::Task{.duration = random.between(0, 3)});
      for (const PoolId pool : selection.capacities.ids()) {
        if (task.duration > 0 && random.chance(0.7))
          task.uses.push_back({pool, amountOf(pool.index(), random.between(1, 2))});
      }
      for (auto& ranges : group.ranges)
        ranges.push_back(
            Window{0, task.duration + random.between(0, 4)}.shifted(random.between(-2, 4)));
    }
  }
}

// The most flexibility for the groups from `group` on, or less than zero if they do not fit.
double bestSelection(Selection& selection, std::size_t group = 0, std::size_t span = 0,
                     std::size_t member = 0) {
  if (group == selection.groups.size()) return 0;
  const Selection::Group& at = selection.groups[group];
  if (member == at.tasks.size()) return bestSelection(selection, group + 1);
  double best =
      member == 0 && span + 1 < at.ranges.size() ? bestSelection(selection, group, span + 1) : -100;
  const Instance::Task& task = selection.instance.tasks[at.tasks[member]];
  const Window range = at.ranges[span][member];
  for (Time from = range.from; from <= range.to; ++from) {
    for (Time to = from + task.duration; to <= range.to; ++to) {
      bool fits = true;
      for (const auto& [pool, amount] : task.uses) {
        selection.capacities[pool].add({from, to}, -amount);
        fits &= selection.capacities[pool].lowest({from, to}).amount >= 0;
      }
      const double weight =
          from == to ? 0 : 1 - static_cast<double>(task.duration) / static_cast<double>(to - from);
      if (fits) best = std::max(best, weight + bestSelection(selection, group, span, member + 1));
      for (const auto& [pool, amount] : task.uses)
        selection.capacities[pool].add({from, to}, amount);
    }
  }
  return best;
}

}  // namespace

TEST_CASE("slack goes evenly along the tightest path, and the remainder is left") {
  const auto ranges = [](const std::string& text) {
    return rangesOf(instanceOf(compile<model::ProjectProblem>(text)));
  };
  CHECK(ranges("project (0, 18) activity a 1 activity b 2 after (a) activity c 4 after (b) "
               "activity side 1") == std::vector<Window>{{0, 4}, {4, 9}, {9, 16}, {0, 18}});
  // Packed to the left, the chain would leave no room for the side branch.
  CHECK(ranges("project (0, 7) activity a 1 activity b 1 after (a) activity c 1 after (b) "
               "activity d 1 after (c side) activity side 4") ==
        std::vector<Window>{{0, 1}, {1, 2}, {2, 3}, {4, 5}, {0, 4}});
}

TEST_CASE("ranges keep every lag, and no task gets less than the tightest path allows") {
  for (std::uint64_t seed = 0; seed < seedCount(300); ++seed) {
    const auto problem = generators::generateTaskGraph(
        {20, {static_cast<std::int64_t>(seed % 20) * 100'000}, 1, 1, {2, 5}}, seed);
    const Instance instance = instanceOf(problem);
    const std::vector<Window> ranges = rangesOf(instance);
    Duration wanted = kForever;
    Duration least = kForever;
    for (std::size_t task = 0; task < instance.size(); ++task) {
      REQUIRE((problem.horizon.contains(ranges[task].from) &&
               problem.horizon.contains(ranges[task].to)));
      for (const Instance::Lag& next : instance.tasks[task].successors)
        REQUIRE(ranges[task].to <= ranges[next.other].from);
      wanted = std::min(wanted, leastShare(instance, task, 0, 1));
      least = std::min(least, ranges[task].to - ranges[task].from - instance.tasks[task].duration);
    }
    REQUIRE(least == wanted);
  }
}

TEST_CASE("the interval and slot models agree with exhaustive search, on CBC and on GLPK") {
  std::map<bool, int> outcomes;
  std::uint64_t leftOpen = 0;
  for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
    constexpr std::int64_t kScales[] = {1, 1'000'000, 1, 1'000'000'000, 1, 300'000'000'000};
    Random random(seed);
    Instance instance;
    Selection selection = {instance};
    const std::int64_t scale = kScales[seed % std::size(kScales)];
    drawSelection(random, instance, selection, scale);
    const double best = bestSelection(selection);
    ++outcomes[best >= 0];
    for (const double solver : {0, 1}) {
      for (const auto& [method, model] :
           {std::pair(Method::Whole, 0.0), {Method::Whole, 1}, {Method::Slots, 0}}) {
        CAPTURE(seed, solver, method, model);
        const Chosen chosen =
            solveWhole(selection, method, {.values = {{"solver", solver}, {"model", model}}},
                       {0, std::nullopt});
        if (chosen.bound && best >= 0) REQUIRE(*chosen.bound >= best - 1e-12);
        // Large amounts may leave the question open, but never give a wrong answer.
        if (scale > 1 && !chosen.isInfeasible &&
            (!chosen.intervals || chosen.bound.value() > chosen.flexibility + 1e-5)) {
          if (chosen.intervals) REQUIRE(chosen.flexibility <= best + 1e-9);
          ++leftOpen;
          continue;
        }
        REQUIRE(chosen.isInfeasible == (best < 0));
        if (best < 0) continue;
        double sum = 0;
        for (std::size_t task = 0; task < instance.size(); ++task)
          sum +=
              model::flexibilityOf(chosen.intervals.value()[task], instance.tasks[task].duration);
        REQUIRE(sum == Approx(best).margin(1e-6));
        REQUIRE(chosen.bound.value() == Approx(best).margin(1e-5));
      }
    }
  }
  CHECK(outcomes[true] > 20);
  CHECK(outcomes[false] > 3);
  CHECK(leftOpen < seedCount(20));
}

TEST_CASE("whatever the events, a robust plan's intervals keep the precedences and fit the pools") {
  int absorbed = 0;
  for (std::uint64_t seed = 0; seed < seedCount(30); ++seed) {
    const auto base = generators::generateTaskGraph({30, {600'000}, 2, 2, {2, 6}}, seed);
    const auto problem = generators::generateReactive(base, {.events = 12}, seed);
    const auto robust =
        schedulers::find<model::ProjectProblem>(seed % 2 == 0 ? "robust" : "robust-rolling")
            ->make({});
    BasicScripted<project::View, project::Plan> scheduler([&](const project::View& view,
                                                              project::Plan& plan) {
      const project::Plan before = plan;
      robust->replan(view, plan);
      if (plan.report.verdict != project::Verdict::Scheduled) return;
      const auto intervalOf = [&](model::ActivityId id) {
        return plan.bookings[id].interval.value();
      };
      for (const model::Link& link : view.situation.links()) {
        if (view.standings[link.before].isOpen())
          REQUIRE(intervalOf(link.before).to <= plan.bookings[link.after].start);
      }
      std::map<std::pair<PoolId, Time>, std::int64_t> loads;
      for (const model::ActivityId id : view.standings.ids()) {
        if (!view.standings[id].isOpen()) continue;
        const auto [pool, amount] = view.situation.activity(id).uses[0];
        for (Time time = std::max(plan.bookings[id].start, view.now); time < intervalOf(id).to;
             ++time) {
          REQUIRE((loads[{pool, time}] += amount) <= view.situation.capacity(pool).at(time));
        }
      }
      absorbed +=
          std::equal(plan.bookings.begin(), plan.bookings.end(), before.bookings.begin()) ? 1 : 0;
    });
    INFO(print(problem));
    REQUIRE(auditFault(problem, toTrace(problem, run(problem, scheduler))).empty());
  }
  CHECK(absorbed > 50);
}

}  // namespace drsc::test
