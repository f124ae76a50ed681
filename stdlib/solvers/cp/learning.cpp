#include <algorithm>
#include <utility>

#include "stdlib/solvers/cp/solver.h"

// How the solver turns a conflict into a clause.
namespace drsc::cp {
namespace {

constexpr Time kNotWanted = -kTooLong;
// How far an implication is followed: an arc is one step, and any other reason many.
constexpr int kDeepestImplication = 60;
constexpr int kDepthOfLongReason = 25;

}  // namespace

// Replaces the latest cause by its own causes, until only one is left from the last decision.
// False if the conflict owes nothing to any decision.
bool Solver::learn() {
  if (domains_.level() == 0) return false;
  ++conflicts_;
  wanted_.resize(std::max<std::size_t>(wanted_.size(), domains_.size()), kNotWanted);
  const Term failed = domains_.failure.literal.term;
  causes_.assign(1, atMost(failed, domains_.upper(failed)));
  explain(domains_.failure, domains_.size(), domains_.upper(failed) + 1);
  markCauses();

  nogood_.clear();
  while (!marked_.empty()) {
    std::pop_heap(marked_.begin(), marked_.end());
    const Domains::Position position = marked_.back();
    marked_.pop_back();
    const Domains::Change& change = domains_[position];
    const Literal literal = {change.literal.term, std::exchange(wanted_[position], kNotWanted)};
    splits_.bump(literal);
    steps_ += 20;
    if (nogood_.empty() && !marked_.empty() && domains_[marked_.front()].level == change.level) {
      if (change.reason.kind == Reason::Kind::Clause)
        clauses_.noteUse(change.reason.source, conflicts_);
      explain(change, position, literal.bound);
      markCauses();
    } else if (inNogood_[literal.term] == kNotWanted) {
      inNogood_[literal.term] = literal.bound;
      nogood_.push_back(literal);
    }
  }
  if (nogood_.empty()) return false;
  splits_.decay();
  minimiseNogood();
  assertNogood();
  return true;
}

void Solver::explain(const Domains::Change& change, Domains::Position position, Time bound) {
  const Reason& reason = change.reason;
  const std::size_t before = causes_.size();
  if (reason.kind == Reason::Kind::Arc) {
    causes_.push_back({reason.source, bound - reason.numbers.from});
  } else if (reason.kind == Reason::Kind::Clause) {
    for (const Literal literal : clauses_.literals(reason.source)) {
      if (literal.term != change.literal.term) causes_.push_back(!literal);
    }
  } else {
    propagators_[reason.source].propagator->explain(domains_, change, position, bound, causes_);
  }
  steps_ += 4 * (causes_.size() - before);
}

void Solver::markCauses() {
  for (const Literal cause : causes_) {
    const Domains::Position position = domains_.causeOf(cause);
    if (position == Domains::kRoot || domains_[position].level == 0) continue;
    if (wanted_[position] == kNotWanted) {
      marked_.push_back(position);
      std::push_heap(marked_.begin(), marked_.end());
    }
    wanted_[position] = std::max(wanted_[position], cause.bound);
  }
  causes_.clear();
}

// Drops each bound that the others imply.
void Solver::minimiseNogood() {
  std::size_t kept = 1;
  for (std::size_t i = 1; i < nogood_.size(); ++i) {
    const Literal literal = nogood_[i];
    inNogood_[literal.term] = kNotWanted;
    if (isImplied(literal, kDeepestImplication)) continue;
    inNogood_[literal.term] = literal.bound;
    nogood_[kept++] = literal;
  }
  nogood_.resize(kept);
  for (const Literal literal : nogood_) inNogood_[literal.term] = kNotWanted;
}

bool Solver::isImplied(Literal literal, int depth) {
  if (inNogood_[literal.term] >= literal.bound) return true;
  const Domains::Position position = domains_.causeOf(literal);
  if (position == Domains::kRoot || domains_[position].level == 0) return true;
  const Domains::Change& change = domains_[position];
  if (depth <= 0 || change.reason.kind == Reason::Kind::Decision) return false;
  const std::size_t first = causes_.size();
  explain(change, position, literal.bound);
  const int deeper = depth - (change.reason.kind == Reason::Kind::Arc ? 1 : kDepthOfLongReason);
  bool holds = true;
  for (std::size_t i = first; holds && i < causes_.size(); ++i)
    holds = isImplied(causes_[i], deeper);
  causes_.resize(first);
  return holds;
}

// The nogood is in order of the trail, latest first.
void Solver::assertNogood() {
  const auto levelOf = [this](Literal literal) {
    return domains_[domains_.causeOf(literal)].level;
  };
  std::uint32_t glue = 1;
  for (std::size_t i = 1; i < nogood_.size(); ++i)
    glue += levelOf(nogood_[i]) != levelOf(nogood_[i - 1]) ? 1 : 0;
  backtrack(nogood_.size() > 1 ? levelOf(nogood_[1]) : 0);
  for (Literal& literal : nogood_) literal = !literal;
  Reason reason;
  if (nogood_.size() > 1) {
    reason = {Reason::Kind::Clause, clauses_.add(nogood_, glue)};
    clauses_.noteUse(reason.source, conflicts_);
  }
  domains_.enforce(nogood_[0], reason);
}

}  // namespace drsc::cp
