#include <algorithm>
#include <catch2/catch.hpp>

#include "runtime/model/fingerprint.h"
#include "stdlib/generators/investment.h"
#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using model::InvestmentId;
using model::InvestmentProblem;
using model::Money;
using Periods = std::vector<Time>;  // past the horizon for never

InvestmentProblem drawInvestment(Random& random) {
  InvestmentProblem problem = {Window{0, random.between(0, 4)}.shifted(random.between(-1, 1)),
                               random.between(0, 8)};
  for (std::size_t count = random.below(7); problem.activities.size() < count;) {
    model::Investment activity = {"t" + std::to_string(problem.activities.size()),
                                  random.between(0, 7), random.between(0, 5)};
    for (const InvestmentId before : problem.activities.ids()) {
      if (random.chance(0.25)) activity.after.push_back(before);
    }
    problem.activities.add(activity);
  }
  return problem;
}

// Less than zero if the plan is invalid.
Money outcomeOf(const InvestmentProblem& problem, const Periods& periods) {
  Money cash = problem.budget;
  Money income = 0;
  for (Time period = problem.horizon.from; period <= problem.horizon.to; ++period) {
    cash += income;
    for (const InvestmentId id : problem.activities.ids()) {
      if (periods[id.index()] != period) continue;
      const model::Investment& activity = problem.activities[id];
      income += activity.profit;
      if ((cash -= activity.cost) < 0 ||
          std::any_of(activity.after.begin(), activity.after.end(),
                      [&](InvestmentId before) { return periods[before.index()] >= period; }))
        return -1;
    }
  }
  return cash + income;
}

Money bestOutcome(const InvestmentProblem& problem, Periods periods = {}) {
  if (periods.size() == problem.activities.size()) return outcomeOf(problem, periods);
  Money best = -1;
  for (periods.push_back(problem.horizon.from); periods.back() <= problem.horizon.to + 1;
       ++periods.back())
    best = std::max(best, bestOutcome(problem, periods));
  return best;
}

}  // namespace

TEST_CASE("both investment models on both solvers, and anneal, agree with exhaustive search") {
  int worthwhile = 0;
  for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
    Random random(seed);
    const InvestmentProblem problem = drawInvestment(random);
    INFO(print(problem));
    const Money best = bestOutcome(problem);
    worthwhile += best > problem.budget ? 1 : 0;
    for (const double solver : {0, 1}) {
      for (const double model : {0, 1}) {
        const auto end =
            run(problem, "milp", {.values = {{"solver", solver}, {"model", model}}}).back();
        REQUIRE(std::tuple(end.objective, end.bound, end.remark) == std::tuple(best, best, ""));
      }
    }
    REQUIRE(run(problem, "anneal").back().objective == best);
    for (const char* name : {"addr", "ea1", "ea2"}) {
      const auto records = run(problem, name, {.iterations = 3});
      REQUIRE(records.back().objective <= best);
      REQUIRE(auditFault(problem, toTrace(problem, records)).empty());
    }
  }
  CHECK(worthwhile > 20);
}

TEST_CASE("milp claims no false bound on large amounts that nearly tie") {
  int runs = 0;
  int proofs = 0;
  for (std::uint64_t seed = 0; seed < seedCount(54); ++seed) {
    Random random(seed);
    InvestmentProblem problem = drawInvestment(random);
    Money scale = 1000;
    for (std::uint64_t i = 0; i < seed % 9; ++i) scale *= 10;
    const auto enlarge = [&](Money& amount) {
      amount = std::max<Money>(amount * scale + random.between(-2, 2), 0);
    };
    enlarge(problem.budget);
    for (model::Investment& activity : problem.activities) {
      enlarge(activity.cost);
      enlarge(activity.profit);
    }
    const Money best = bestOutcome(problem);
    for (const double solver : {0, 1}) {
      for (const double model : {0, 1}) {
        INFO("solver " << solver << ", model " << model << "\n" << print(problem));
        const auto end =
            run(problem, "milp", {.values = {{"solver", solver}, {"model", model}}}).back();
        REQUIRE(end.objective <= best);
        REQUIRE(end.bound >= best);
        if (end.bound > end.objective) REQUIRE_THAT(end.remark, Catch::Contains("too large"));
        runs += model == 0 ? 1 : 0;
        proofs += model == 0 && end.bound == end.objective ? 1 : 0;
      }
    }
  }
  CHECK(proofs > 0.9 * runs);
}

TEST_CASE("milp proves optima that lie within the solvers' tolerances of other plans") {
  const std::pair<const char*, Money> cases[] = {
      {"budget 399999999999 investment (1, 3) activity a cost 200000000000 profit 100000000001 "
       "activity b cost 400000000002 profit 300000000001",
       500'000'000'002},
      {"budget 5999999 investment (1, 2) activity a cost 3000002 profit 4000002 "
       "activity b cost 999998 profit 2999998 activity c cost 2999999 profit 4000001 "
       "activity d cost 1999998 profit 2999998 activity e cost 3000002 profit 1000002",
       20'999'999}};
  for (const auto& [text, best] : cases) {
    for (const double solver : {0, 1}) {
      const auto end =
          run(compile<InvestmentProblem>(text), "milp", {.values = {{"solver", solver}}}).back();
      CHECK(std::pair(end.objective, end.bound) == std::pair(best, best));
    }
  }
}

TEST_CASE("the simulator and the audit take exactly the valid investment plans") {
  std::map<bool, int> verdicts;
  for (std::uint64_t seed = 0; seed < seedCount(1000); ++seed) {
    Random random(seed);
    const InvestmentProblem problem = drawInvestment(random);
    Periods periods(problem.activities.size());
    for (Time& period : periods)
      period = random.between(problem.horizon.from, problem.horizon.to + 2);
    BasicScripted<investment::View, investment::Plan> scheduler(
        [&](const auto& /*view*/, investment::Plan& plan) {
          for (const InvestmentId id : plan.periods.ids()) {
            if (periods[id.index()] <= problem.horizon.to) plan.periods[id] = periods[id.index()];
          }
        });
    const Money outcome = outcomeOf(problem, periods);
    ++verdicts[outcome >= 0];
    if (outcome >= 0) {
      auto records = run(problem, scheduler);
      REQUIRE(records.back().objective == outcome);
      REQUIRE(auditFault(problem, toTrace(problem, records)).empty());
      ++records.back().objective;
      REQUIRE_FALSE(auditFault(problem, toTrace(problem, records)).empty());
      continue;
    }
    REQUIRE_THROWS_AS(run(problem, scheduler), SchedulerFailure);
    // The same plan, recorded where nothing stands in its way.
    InvestmentProblem lax = problem;
    lax.budget += 100;
    for (model::Investment& activity : lax.activities) activity.after.clear();
    auto records = run(lax, scheduler);
    for (auto& record : records)
      (record.event == decltype(record.event)::End ? record.objective : record.cash) -= 100;
    REQUIRE_THAT(auditFault(problem, toTrace(problem, records)),
                 Catch::Contains("not enough cash") || Catch::Contains("later period"));
  }
  CHECK(std::min(verdicts[true], verdicts[false]) > 200);
}

TEST_CASE("generated investments have the paper's shape, and its heuristics come in its order") {
  std::map<std::string, Money> totals;
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    const bool isA = seed % 2 == 0;
    const auto problem = generators::generateInvestment(
        {static_cast<generators::InvestmentOptions::Class>(seed % 2), 100}, seed);
    REQUIRE(fingerprint(compile<InvestmentProblem>(print(problem))) == fingerprint(problem));
    REQUIRE(problem.horizon == Window{1, 10});
    std::size_t arcs = 0;
    std::size_t roots = 0;
    for (const model::Investment& activity : problem.activities) {
      REQUIRE((Window{1, 50}.contains(activity.cost) && Window{1, 10}.contains(activity.profit)));
      arcs += activity.after.size();
      roots += activity.after.empty() ? 1 : 0;
    }
    CHECK(arcs == Approx(isA ? 270 : 990).epsilon(0.15));
    if (isA) CHECK(roots == 10);
    for (const char* name : {"addr", "ea1", "ea2", "anneal"})
      totals[name] += run(problem, name).back().objective;
  }
  CHECK(totals["addr"] <= totals["ea1"]);
  CHECK(totals["ea1"] < totals["ea2"]);
  CHECK(totals["ea2"] < totals["anneal"]);
}

}  // namespace drsc::test
