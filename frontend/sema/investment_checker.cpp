#include <fmt/core.h>

#include <algorithm>

#include "frontend/sema/activity_attributes.h"
#include "frontend/sema/kind_checker.h"
#include "frontend/sema/placement.h"
#include "runtime/investment/graph.h"

namespace drsc::sema {
namespace {

using model::InvestmentId;
using Key = ActivityAttributes::Key;

class InvestmentChecker final : public KindChecker {
 public:
  explicit InvestmentChecker(Context& context) : context_(context) {}

  void declare(std::span<const ast::Statement> declarations) override {
    for (const ast::Statement& statement : declarations) {
      const ast::Number& amount = std::get<ast::Budget>(statement.node).amount;
      const auto budget = context_.numbers.atLeast(0, amount, "the budget");
      if (budgetSpan_ && budget && *budget != problem_.budget) {
        context_.reportRepeated(amount.span, *budgetSpan_,
                                fmt::format("the budget is already set to {}", problem_.budget));
      } else if (budget) {
        problem_.budget = *budget;
        budgetSpan_ = amount.span;
      }
    }
  }

  void add(ast::Statement&& statement) override {
    rejectTime(context_, statement);
    const auto& written = std::get<ast::Activity>(statement.node);
    if (written.duration) {
      context_
          .report(Code::Misplaced, written.duration->span,
                  "an activity has no duration in an investment")
          .help("the form is: activity NAME cost C profit P [after (ACTIVITIES)]");
    }
    const ActivityAttributes attributes(context_, written, {Key::Cost, Key::Profit, Key::After});
    const auto amount = [&](Key key, std::string_view what) {
      const ast::Number* number = attributes.number(key);
      return number == nullptr ? 0 : context_.numbers.atLeast(0, *number, what).value_or(0);
    };
    const InvestmentId id = problem_.activities.add(
        {written.name.text, amount(Key::Cost, "a cost"), amount(Key::Profit, "a profit")});
    context_.declare(names_, written.name, id);
    origins_.add({written.name.span});
    for (const ast::Name* name : attributes.after) origins_[id].after.push_back(*name);
    if (context_.isProbed(statement)) probed_ = id;
  }

  model::Scenario finish(std::optional<source::FileId> warnsFor) override {
    problem_.horizon = context_.horizon;
    for (const InvestmentId id : origins_.ids()) resolvePredecessors(id);
    checkCycles();
    if (context_.horizonSpan) checkLimits();
    if (context_.hasErrors()) return {};
    if (probed_) tellFacts();
    if (warnsFor) warnIfNothingStarts();
    return std::move(problem_);
  }

 private:
  struct Origin {
    Span span;
    std::vector<ast::Name> after;
  };

  void resolvePredecessors(InvestmentId id) {
    std::vector<InvestmentId>& after = problem_.activities[id].after;
    for (const ast::Name& name : origins_[id].after) {
      if (const auto before = context_.resolve(names_, name, "activity")) after.push_back(*before);
    }
    std::sort(after.begin(), after.end());
    after.erase(std::unique(after.begin(), after.end()), after.end());
  }

  // Whatever a topological order leaves out has a predecessor that it leaves out too.
  void checkCycles() {
    std::vector<bool> isOrdered(origins_.size());
    for (const InvestmentId id : investment::topologicalOrder(problem_))
      isOrdered[id.index()] = true;
    std::vector<bool> isSeen = isOrdered;
    for (const InvestmentId first : origins_.ids()) {
      std::vector<InvestmentId> path;
      InvestmentId id = first;
      for (; !isSeen[id.index()]; path.push_back(std::exchange(id, predecessorOf(id, isOrdered)))) {
        isSeen[id.index()] = true;
      }
      path.erase(path.begin(), std::find(path.begin(), path.end(), id));
      if (!path.empty()) reportCycle(std::move(path));
    }
  }

  InvestmentId predecessorOf(InvestmentId id, const std::vector<bool>& isOrdered) const {
    const std::vector<InvestmentId>& after = problem_.activities[id].after;
    return *std::find_if(after.begin(), after.end(),
                         [&](InvestmentId each) { return !isOrdered[each.index()]; });
  }

  void reportCycle(std::vector<InvestmentId> cycle) {
    std::rotate(cycle.begin(), std::max_element(cycle.begin(), cycle.end()), cycle.end());
    cycle.push_back(cycle.front());
    std::vector<std::string> names;
    names.reserve(cycle.size());
    for (const InvestmentId id : cycle) names.push_back(inQuotes(problem_.activities[id].name));
    context_
        .report(Code::PrecedenceCycle, origins_[cycle.front()].span,
                "these activities wait for each other: " + diagnostics::chainOf(names, " after "))
        .help("drop one of these precedences");
  }

  void checkLimits() {
    const Duration periods = problem_.horizon.to - problem_.horizon.from + 1;
    if (periods > model::kMostPeriods) {
      context_.report(
          Code::NumberTooLarge, *context_.horizonSpan,
          fmt::format("{} periods are beyond the limit of {}", periods, model::kMostPeriods));
      return;
    }
    model::Money total = problem_.budget;
    for (const InvestmentId id : origins_.ids()) {
      total += problem_.activities[id].cost + problem_.activities[id].profit * periods;
      if (total <= model::kMostMoney) continue;
      context_
          .report(Code::NumberTooLarge, origins_[id].span,
                  "with this activity, costs and earnings sum to more than the limit of 10^18")
          .help("count money in a larger unit");
      return;
    }
  }

  void tellFacts() const {
    const Time earliest = investment::earliestPeriods(problem_)[probed_];
    context_.tell(earliest > problem_.horizon.to
                      ? "Its chain of predecessors is too long for the horizon."
                      : fmt::format("It can start in period {} at the earliest, and then adds {}.",
                                    earliest, investment::gainOf(problem_, probed_, earliest)));
  }

  void warnIfNothingStarts() {
    const auto canStart = [&](const model::Investment& activity) {
      return activity.after.empty() && activity.cost <= problem_.budget;
    };
    if (origins_.size() == 0 ||
        std::any_of(problem_.activities.begin(), problem_.activities.end(), canStart))
      return;
    context_
        .report(Code::NeverFits, budgetSpan_.value_or(*context_.horizonSpan),
                fmt::format("nothing can ever start on a budget of {}", problem_.budget))
        .help("give a larger one before the header, as in: budget 50");
  }

  Context& context_;
  model::InvestmentProblem problem_;
  Namespace<InvestmentId> names_;
  Table<InvestmentId, Origin> origins_;
  std::optional<Span> budgetSpan_;
  InvestmentId probed_;
};

}  // namespace

std::unique_ptr<KindChecker> makeInvestmentChecker(Context& context) {
  return std::make_unique<InvestmentChecker>(context);
}

}  // namespace drsc::sema
