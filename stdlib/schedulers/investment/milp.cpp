#include <fmt/core.h>

#include <cmath>

#include "stdlib/schedulers/entry.h"
#include "stdlib/schedulers/investment/anneal.h"
#include "stdlib/schedulers/solver_options.h"

namespace drsc::schedulers {
namespace {

using namespace drctsp;
using milp::Relation;
using milp::Term;
using milp::Variable;

constexpr double kMostTerms = 10'000'000;

// In both models, an activity starts in the first period whose variable is 1.
struct Program {
  milp::Model model;
  // By the problem's activity: its variable for `firstPeriods`, which those of later periods
  // follow.
  Table<model::InvestmentId, Variable> firstVariables;
  Table<model::InvestmentId, Period> firstPeriods;
  // What the model's objective leaves out, so that it does not use up the solver's precision.
  Money constant = 0;
};

double real(Money amount) { return static_cast<double>(amount); }

// Figure 1 of Silva & Ochi, with 2.4 read as Q >= 0.
Program paperProgram(const model::InvestmentProblem& problem, Period periods) {
  Program program = {.firstPeriods = Table<model::InvestmentId, Period>(problem.activities.size())};
  milp::Model& model = program.model;
  for (const model::InvestmentId id : problem.activities.ids()) {
    std::vector<Term> once;
    once.reserve(periods);
    for (Period t = 0; t < periods; ++t)
      once.push_back({model.addBinary(fmt::format("x{}_{}", id.index(), t + 1), 0)});
    program.firstVariables.add(once[0].variable);
    model.require(std::move(once), Relation::AtMost, 1);  // 2.7
  }
  Variable lastCash = 0;
  for (Period t = 0; t < periods; ++t) {
    const Variable cash = model.addContinuous(fmt::format("Q{}", t + 1), t + 1 == periods ? 1 : 0);
    const Variable income =
        model.addContinuous(fmt::format("L{}", t + 1), t + 1 == periods ? 1 : 0);
    std::vector<Term> spending = {{cash}};
    std::vector<Term> earning = {{income}};
    if (t > 0) {
      spending.insert(spending.end(), {{lastCash, -1}, {lastCash + 1, -1}});
      earning.push_back({lastCash + 1, -1});
    }
    lastCash = cash;
    for (const model::InvestmentId id : problem.activities.ids()) {
      const model::Investment& activity = problem.activities[id];
      const Variable starts = program.firstVariables[id] + t;
      spending.push_back({starts, real(activity.cost)});
      earning.push_back({starts, -real(activity.profit)});
      if (activity.after.empty()) continue;
      std::vector<Term> order = {{starts, static_cast<double>(activity.after.size())}};
      for (const model::InvestmentId before : activity.after) {
        for (Period earlier = 0; earlier < t; ++earlier)
          order.push_back({program.firstVariables[before] + earlier, -1});
      }
      model.require(std::move(order), Relation::AtMost, 0);  // 2.2 and 2.3
    }
    model.require(std::move(spending), Relation::Equal, t == 0 ? real(problem.budget) : 0);  // 2.5
    model.require(std::move(earning), Relation::Equal, 0);                                   // 2.6
  }
  return program;
}

// A variable says that an activity has started by a period. Each arc then has rows of its own,
// which makes the LP much tighter.
Program reducedProgram(const Portfolio& portfolio, std::size_t count) {
  Program program = {
      {}, Table<model::InvestmentId, Variable>(count), Table<model::InvestmentId, Period>(count)};
  milp::Model& model = program.model;
  program.constant = portfolio.budget;
  const auto by = [&](Index index, Period t) {
    const Portfolio::Activity& activity = portfolio.activities[index];
    return program.firstVariables[activity.id] + t - activity.earliest;
  };
  std::vector<std::vector<Term>> spent(portfolio.periods);
  for (Index index = 0; index < portfolio.size(); ++index) {
    const Portfolio::Activity& activity = portfolio.activities[index];
    program.firstVariables[activity.id] = static_cast<Variable>(model.variableCount());
    program.firstPeriods[activity.id] = activity.earliest;
    for (Period t = activity.earliest; t < portfolio.periods; ++t) {
      const Variable started =
          model.addBinary(fmt::format("y{}_{}", activity.id.index(), t + 1),
                          real(activity.profit - (t + 1 == portfolio.periods ? activity.cost : 0)));
      if (t > activity.earliest) model.require({{started - 1}, {started, -1}}, Relation::AtMost, 0);
      for (const Index before : activity.predecessors)
        model.require({{started}, {by(before, t - 1), -1}}, Relation::AtMost, 0);
      spent[t].push_back({started, real(activity.cost)});
      for (Period later = t + 1; later < portfolio.periods; ++later)
        spent[later].push_back({started, -real(activity.profit)});
    }
  }
  for (std::vector<Term>& terms : spent)
    model.require(std::move(terms), Relation::AtMost, real(portfolio.budget));
  return program;
}

class Milp final : public investment::Scheduler {
 public:
  explicit Milp(Options options) : options_(std::move(options)) {}

  void replan(const investment::View& problem, investment::Plan& plan) override {
    Budget budget(20'000, options_.timeLimit);
    const Portfolio portfolio(problem);
    Program program = wantsPaperModel(options_)
                          ? paperProgram(problem, portfolio.periods)
                          : reducedProgram(portfolio, problem.activities.size());
    if (options_.onModel) emit(problem, program);
    milp::requireInstalled(solverSettings(options_, budget, 0).solver);

    // Something to return if the solver is stopped before it has a plan.
    Starts best = portfolio.nothing();
    Random random(options_.seed);
    if (options_.timeLimit) best = anneal(portfolio, random, budget, 0.1, model::kMostMoney);
    const milp::Result result =
        milp::solve(program.model, solverSettings(options_, budget, 0, 0.97));
    const std::optional<Starts> solved = read(portfolio, program, result);
    Money bound = portfolio.plainBound();
    if (result.bound && std::abs(*result.bound) < real(bound))
      bound = std::min(bound, program.constant + static_cast<Money>(std::floor(*result.bound)));
    const Money solvedValue = solved ? portfolio.valueOf(*solved) : -1;
    if (!options_.timeLimit &&
        (solvedValue < portfolio.budget || (result.lacksPrecision && solvedValue != bound)))
      best = anneal(portfolio, random, budget, 1, model::kMostMoney);
    if (solvedValue >= portfolio.valueOf(best)) {
      best = *solved;
    } else {
      plan.remark = "this plan is from a short search, as the solver had found none as good";
    }
    portfolio.writeTo(plan, best);

    // A bound that a plan beats is wrong, and no proof of that plan.
    const Money value = portfolio.valueOf(best);
    plan.bound = bound >= value ? bound : portfolio.plainBound();
    if (result.lacksPrecision && *plan.bound > value) {
      plan.remark += plan.remark.empty() ? "" : "; ";
      plan.remark += "the amounts are too large for the solver to prove more";
    }
  }

 private:
  // In the paper's model, a solver's tolerance can let it spend what it has not got.
  static std::optional<Starts> read(const Portfolio& portfolio, const Program& program,
                                    const milp::Result& result) {
    if (!result.values) return std::nullopt;
    Starts starts;
    for (const Portfolio::Activity& activity : portfolio.activities) {
      const Period first = program.firstPeriods[activity.id];
      Period t = first;
      while (t < portfolio.periods &&
             (*result.values)[program.firstVariables[activity.id] + t - first] < 0.5)
        ++t;
      starts.push_back(t);
    }
    return portfolio.isAffordable(starts) ? std::optional(starts) : std::nullopt;
  }

  void emit(const investment::View& problem, const Program& program) const {
    milp::Model model = program.model;
    if (program.constant != 0)
      model.require({{model.addBinary("budget", real(program.constant))}}, Relation::Equal, 1);
    model.comment(wantsPaperModel(options_)
                      ? "xN_T is 1 if activity N starts in the Tth period."
                      : "yN_T is 1 if activity N has started by the Tth period.");
    for (const model::InvestmentId id : problem.activities.ids())
      model.comment(fmt::format("{} {}", id.index(), problem.activities[id].name));
    options_.onModel(model.toLp(milp::Model::Reader::Person));
  }

  Options options_;
};

}  // namespace

std::string whyNotMilp(const model::InvestmentProblem& problem) {
  const auto periods = static_cast<double>(problem.horizon.to - problem.horizon.from + 1);
  double terms = 0;
  for (const model::Investment& activity : problem.activities)
    terms += static_cast<double>(activity.after.size() + 1) * periods * periods / 2;
  return terms <= kMostTerms
             ? ""
             : fmt::format("its model would have {:.0f} terms, and the limit is {:.0f}", terms,
                           kMostTerms);
}

std::unique_ptr<investment::Scheduler> makeMilp(const Options& options) {
  return std::make_unique<Milp>(options);
}

void addMilp(Entries<model::InvestmentProblem>& entries) {
  entries.push_back(
      {"milp", "solves an integer program", makeMilp, kSolverOptions, "modest", whyNotMilp});
}

}  // namespace drsc::schedulers
