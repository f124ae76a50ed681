// A program that uses drsc's own schedulers, their options and the library's entry.
#include <drsc/drsc.h>

#include "expect.h"

namespace {

using namespace compatibility;
using namespace drsc;
using namespace drsc::schedulers;
using model::FleetProblem;
using model::InvestmentProblem;
using model::ProjectProblem;

FleetProblem day() {
  return std::get<FleetProblem>(
      parse("capability tow (boat)  base p (0, 0)  resource boat b p 2\n"
            "problem (0, 99)  mission m 4 { task (0, 50) tow t work 3 }",
            "day.drs"));
}

void runs() {
  expect(throws<ScenarioError>([] { load("no such file.drs"); }));
  const RunSettings settings = {"mine", 7, true, true};
  expect(settings.scheduler == "mine" && settings.seed == 7);
  const RunResult result = run(day(), *makeScheduler(day(), "lns", {.iterations = 5}), settings);
  expect(result.status == "finished" && result.objective == 4 && !result.summary.empty());
  expect(result.json.find("\"mine\"") != std::string::npos);
  expect(settings.wantsTrace != result.trace.empty() && settings.wantsHtml != result.html.empty());

  expect(throws<Refusal>([] { makeScheduler(day(), "none"); }));
  struct Broken final : BasicScheduler<fleet::View, fleet::Plan> {
    void replan(const fleet::View& /*view*/, fleet::Plan& /*plan*/) override {
      throw InvalidPlan("no");
    }
  } broken;
  expect(throws<SchedulerFailure>([&] { run(day(), broken); }));
  expect(blamingScheduler(0, [] { return true; }));
}

template <class Problem>
bool isListed(std::string_view name, Factory<Problem>* make) {
  const std::unique_ptr<SchedulerOf<Problem>> made = make({});
  return made != nullptr && find<Problem>(name) != nullptr;
}

void factories() {
  const auto fleet = isListed<FleetProblem>;
  expect(fleet("lns", makeLns) && fleet("greedy", makeGreedy) && fleet("random", makeRandom));
  expect(fleet("exact", makeExact) && fleet("insert-only", makeInsertOnly));
  expect(fleet("insert-or-bump", makeInsertOrBump) && fleet("vbss", makeVbss));
  expect(fleet("insert-or-bump+", makeInsertOrBumpPlus) && fleet("reschedule", makeReschedule));
  expect(fleet("reschedule-bump", makeRescheduleBump) && whyNotExact(day()).empty());
  const auto project = isListed<ProjectProblem>;
  expect(project("cp", makeCp) && project("right-shift", makeRightShift));
  expect(project("reschedule", makeProjectReschedule) && project("random", makeProjectRandom));
  expect(project("robust", makeRobust) && project("robust-slot", makeRobustSlot));
  expect(project("robust-rolling", makeRobustRolling) && whyNotRobust({{0, 9}}).empty());
  const auto investment = isListed<InvestmentProblem>;
  expect(investment("anneal", makeAnneal) && investment("milp", makeMilp));
  expect(investment("addr", makeAddr) && investment("ea1", makeEa1) && investment("ea2", makeEa2));
  expect(whyNotMilp({{1, 9}}).empty());
  static_assert(std::is_same_v<decltype(schedulerTypeFor(day())), fleet::Scheduler*>);
  static_assert(std::is_same_v<decltype(schedulerTypeFor(ProjectProblem())), project::Scheduler*>);
  static_assert(
      std::is_same_v<decltype(schedulerTypeFor(InvestmentProblem())), investment::Scheduler*>);
}

void entries() {
  expect(all<FleetProblem>()[0].name == "lns" && all<ProjectProblem>()[0].name == "cp");
  expect(all<InvestmentProblem>()[0].name == "anneal");
  int withModels = 0;
  forEachEntry([&](const auto& entry) { withModels += entry.hasModel() ? 1 : 0; });
  expect(withModels >= 4);

  static constexpr std::array kOptions = {kSolverOption};
  static constexpr Entry<FleetProblem> kOwn = {"own",    "mine",  makeGreedy,
                                               kOptions, "small", whyNotExact};
  expect(kOwn.summary == "mine" && kOwn.options.size() == 1 && kOwn.limits == "small");
  expect(kOwn.hasModel() && kOwn.whyNot(day()).empty() && kOwn.make({}) != nullptr);
  const Named<FleetProblem> named = {"own", kOwn.makeFor(day(), {})};
  expect(named.name == kOwn.name && run(day(), *named.scheduler).objective == 4);
}

void options() {
  const auto takes = [](const OptionKind& kind, std::span<const std::string_view> words) {
    return std::equal(words.begin(), words.end(), kind.words.begin(), kind.words.end());
  };
  expect(takes(kSlotOption, kSlotWords) && takes(kOrderOption, kOrderWords));
  expect(takes(kBaseOption, kBaseWords) && takes(kSolverOption, kSolverWords));
  expect(takes(kModelOption, kModelWords) && takes(kTiesOption, kTiesWords));
  expect(takes(kPerturbationOption, {}) && takes(kToleranceOption, {}));
  expect(takes(kGapOption, {}) && takes(kTargetOption, {}));

  using std::chrono::hours;
  const Options given = {3, hours(1), 9, 2, {5, 4}, {{kGapOption.name, 0.5}, {"slot", 2}}, nullptr};
  expect(given.seed == 3 && given.timeLimit == hours(1) && given.iterations == 9U);
  expect(given.jobs == 2 && given.weights.removed == 5 && given.values.size() == 2);
  expect(!given.onModel && given.number(kGapOption) == 0.5 && given.choice(kSlotOption) == 2);

  Budget budget = given.budget(1);
  budget.spend(4500);
  expect(budget.iterations == 9 && budget.overdraft == 1 && budget.used() > 0.49);
  expect(budget.timeUsed() < 1 && budget.timeLeft() > Budget::Clock::duration());
  expect(!Budget(Budget::kUnlimited, std::nullopt).timeLeft());
}

}  // namespace

int main() { return runAll(runs, factories, entries, options); }
