#include "stdlib/solvers/cp/solver.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace drsc::cp {
namespace {

constexpr std::size_t kMostSlots = 200'000;
constexpr std::uint64_t kConflictsPerRestart = 50;
constexpr std::size_t kFewestLearntClauses = 2000;
// A dive can move every variable at every decision. This bounds its memory to a gigabyte.
constexpr Domains::Position kLongestTrail = 8'000'000;

// 1, 1, 2, 1, 1, 2, 4, ...
std::uint64_t luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return (index + 1) / 2;
}

}  // namespace

Solver::Solver(std::size_t variables)
    : slotsPerTerm_(std::clamp<std::size_t>(kMostSlots / (variables + 1), 2, 1024)) {}

Term Solver::addVariable(Window range, Time wish) {
  slots_.addVariable(range, slotsPerTerm_);
  variables_.push_back({wish, wish});
  arcs_.resize(2 * variables_.size());
  inNogood_.resize(2 * variables_.size(), -kTooLong);
  return domains_.add(range);
}

void Solver::addArc(Term from, Term to, Duration lag) {
  if (domains_.upper(from) + lag <= domains_.lower(to)) return;
  arcs_[from].push_back({to, lag});
  arcs_[negated(to)].push_back({negated(from), lag});
  addClause({atLeast(to, domains_.lower(from) + lag)});
  addClause({atMost(from, domains_.upper(to) - lag)});
}

void Solver::addClause(std::vector<Literal> literals) {
  if (std::any_of(literals.begin(), literals.end(),
                  [this](Literal each) { return domains_.isTrue(each); }))
    return;
  std::erase_if(literals, [this](Literal each) { return domains_.isFalse(each); });
  if (literals.empty()) {
    isInfeasible_ = true;
  } else if (literals.size() == 1) {
    domains_.enforce(literals[0], {});
  } else {
    clauses_.add(literals, 0);
  }
}

void Solver::add(std::unique_ptr<Propagator> propagator, std::span<const Term> watched) {
  const auto index = static_cast<std::uint32_t>(propagators_.size());
  for (const Term term : watched) variables_[term / 2].propagators.push_back(index);
  propagators_.push_back({std::move(propagator)});
  due_.push_back(index);
}

Solver::Outcome Solver::solve(Budget& budget, double until) {
  mostClauses_ = std::max(mostClauses_, clauses_.size() / 2 + kFewestLearntClauses);
  const Outcome outcome = isInfeasible_ ? Outcome::Infeasible : search(budget, until);
  isInfeasible_ = outcome == Outcome::Infeasible;
  if (outcome == Outcome::Solved) {
    for (Term term = 0; term < arcs_.size(); term += 2)
      variables_[term / 2].value = domains_.lower(term);
  }
  backtrack(0);
  return outcome;
}

Solver::Outcome Solver::search(Budget& budget, double until) {
  for (;;) {
    budget.spend(std::exchange(steps_, 0));
    if (budget.used() >= until || domains_.size() > kLongestTrail) return Outcome::Stopped;
    if (!propagateChanges() || !runPropagator()) {
      if (!learn()) return Outcome::Infeasible;
    } else if (due_.empty() && propagated_ == domains_.size()) {
      restartIfDue();
      const auto decision = chooseDecision();
      if (!decision) return Outcome::Solved;
      domains_.decide(*decision);
    }
  }
}

bool Solver::propagateChanges() {
  for (; propagated_ < domains_.size(); ++propagated_) {
    const Literal raised = domains_[propagated_].literal;
    if (!clauses_.propagate(raised, domains_[propagated_].previous, steps_)) return false;
    if (domains_.lower(raised.term) > raised.bound) continue;  // a later change says more
    steps_ += 8 + arcs_[raised.term].size();
    for (const Arc& arc : arcs_[raised.term]) {
      if (!domains_.enforce({arc.to, raised.bound + arc.lag},
                            {Reason::Kind::Arc, raised.term, 0, {arc.lag}}))
        return false;
    }
    for (const std::uint32_t index : variables_[raised.term / 2].propagators) {
      if (!std::exchange(propagators_[index].isDue, true)) due_.push_back(index);
    }
  }
  return true;
}

bool Solver::runPropagator() {
  if (due_.empty()) return true;
  const std::uint32_t index = due_.front();
  due_.pop_front();
  propagators_[index].isDue = false;
  return propagators_[index].propagator->propagate(domains_, {Reason::Kind::Propagator, index},
                                                   steps_);
}

std::optional<Literal> Solver::chooseDecision() {
  if (const auto split = splits_.next(domains_, steps_)) {
    return variables_[split->term / 2].guide >= split->bound ? *split : !*split;
  }
  // From left to right, as one would fill in a schedule.
  std::optional<Literal> first;
  std::pair<Time, Time> firstRank;
  steps_ += variables_.size();
  for (Term term = 0; term < arcs_.size(); term += 2) {
    if (domains_.isFixed(term)) continue;
    const Time wish = variables_[term / 2].wish;
    const Time value = std::clamp(wish, domains_.lower(term), domains_.upper(term));
    const std::pair rank(wish == kForever ? wish : value, domains_.upper(term));
    if (first && firstRank <= rank) continue;
    first = {term, value};
    firstRank = rank;
  }
  return first && domains_.isTrue(*first) ? atMost(first->term, first->bound) : first;
}

void Solver::restartIfDue() {
  if (conflicts_ >= nextRestart_) {
    nextRestart_ = conflicts_ + kConflictsPerRestart * luby(++restarts_);
    backtrack(0);
  }
  if (domains_.level() > 0) return;
  domains_.forgetTrail();
  propagated_ = 0;
  if (clauses_.size() < mostClauses_) return;
  clauses_.reduce();
  mostClauses_ =
      std::max(mostClauses_ + mostClauses_ / 20, clauses_.size() + kFewestLearntClauses / 2);
}

void Solver::backtrack(std::uint32_t level) {
  if (level >= domains_.level()) return;
  domains_.backtrack(level);
  splits_.backtrack(level);
  propagated_ = domains_.size();
  for (; !due_.empty(); due_.pop_back()) propagators_[due_.back()].isDue = false;
}

}  // namespace drsc::cp
