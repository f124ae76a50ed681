#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "stdlib/solvers/cp/clauses.h"
#include "stdlib/solvers/cp/propagators.h"
#include "stdlib/solvers/cp/splits.h"
#include "stdlib/support/budget.h"

// The constraint solver's entry. It knows nothing of projects.
namespace drsc::cp {

// Constraint propagation over integer bounds that learns a clause from each conflict, a method
// known as lazy clause generation. A literal is a bound itself, so a wide range costs no memory.
class Solver {
 public:
  enum class Outcome : std::uint8_t { Solved, Infeasible, Stopped };

  // The number of variables decides how finely their ranges are indexed.
  explicit Solver(std::size_t variables);

  // Once conflicts suggest nothing, a variable is set as near to its wish as may be. Those that
  // wish for kForever come last.
  Term addVariable(Window range, Time wish = kNoTime);

  // These may also be called between solves.
  void addArc(Term from, Term to, Duration lag);  // to >= from + lag
  void addClause(std::vector<Literal> literals);
  void add(std::unique_ptr<Propagator> propagator, std::span<const Term> watched);
  // Where conflicts suggest a bound to branch on, the side with this value is tried first.
  void guide(Term variable, Time value) { variables_[variable / 2].guide = value; }

  // Gives up once `budget.used()` reaches `until`, and can then go on later.
  Outcome solve(Budget& budget, double until);
  // In the solution just found.
  Time value(Term variable) const { return variables_[variable / 2].value; }
  // In every solution.
  Time lowerBound(Term variable) const { return domains_.lower(variable); }

 private:
  struct Variable {
    Time wish = kNoTime;
    Time guide = kNoTime;
    Time value = 0;
    std::vector<std::uint32_t> propagators;
  };
  struct Arc {
    Term to = 0;
    Duration lag = 0;
  };
  struct Queued {
    std::unique_ptr<Propagator> propagator;
    bool isDue = true;
  };

  Outcome search(Budget& budget, double until);
  bool propagateChanges();
  bool runPropagator();
  std::optional<Literal> chooseDecision();
  void restartIfDue();
  void backtrack(std::uint32_t level);

  // In learning.cpp.
  bool learn();
  void explain(const Domains::Change& change, Domains::Position position, Time bound);
  void markCauses();
  void minimiseNogood();
  bool isImplied(Literal literal, int depth);
  void assertNogood();

  std::size_t slotsPerTerm_;
  Domains domains_;
  Slots slots_;
  Clauses clauses_{domains_, slots_};
  Splits splits_{slots_};
  std::vector<Variable> variables_;
  std::vector<std::vector<Arc>> arcs_;  // by term
  std::vector<Queued> propagators_;
  std::deque<std::uint32_t> due_;
  Domains::Position propagated_ = 0;
  bool isInfeasible_ = false;
  std::size_t steps_ = 0;  // not yet charged to a budget

  std::uint64_t conflicts_ = 0;
  std::uint64_t restarts_ = 0;
  std::uint64_t nextRestart_ = 0;
  std::size_t mostClauses_ = 0;

  std::vector<Literal> causes_;
  std::vector<Time> wanted_;  // by position: how much of that change the conflict needs
  std::vector<Domains::Position> marked_;  // a heap of those that are wanted
  std::vector<Literal> nogood_;            // bounds that cannot all hold
  std::vector<Time> inNogood_;             // by term
};

}  // namespace drsc::cp
