#pragma once

#include <span>
#include <vector>

#include "stdlib/solvers/cp/domains.h"

// The constraint solver's store of clauses, given and learnt, and their propagation.
namespace drsc::cp {

// Disjunctions of bounds, each with two watched literals. No clause has a term twice.
class Clauses {
 public:
  using Ref = std::uint32_t;

  Clauses(Domains& domains, const Slots& slots) : domains_(domains), slots_(slots) {}

  // The first two literals are watched. `glue` counts a learnt clause's decision levels, and is
  // zero for one that must stay.
  Ref add(std::span<const Literal> literals, std::uint32_t glue);
  std::span<const Literal> literals(Ref ref) const {
    return std::span(literals_).subspan(headers_[ref].first, headers_[ref].size);
  }
  void noteUse(Ref ref, std::uint64_t conflict) { headers_[ref].lastUse = conflict; }
  std::size_t size() const { return headers_.size(); }

  // Follows up one change of a bound. False on a conflict. Adds its work to `steps`.
  bool propagate(Literal raised, Time previous, std::size_t& steps);

  // At the root: forgets the half of the learnt clauses that has been idle for longest.
  void reduce();

 private:
  struct Header {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    std::uint32_t glue = 0;
    std::uint64_t lastUse = 0;
  };
  // With another literal of the clause: while that is true, the clause need not be read.
  struct Watcher {
    Ref clause = 0;
    Term otherTerm = 0;
    Time otherBound = 0;
  };

  void watch(Literal literal, Ref ref, Literal other) {
    watchers_[slots_.of(!literal)].push_back({ref, other.term, other.bound});
  }
  bool visit(std::uint32_t slot, Term falsified, std::size_t& steps);

  Domains& domains_;
  const Slots& slots_;
  std::vector<Header> headers_;
  std::vector<Literal> literals_;
  std::vector<std::vector<Watcher>> watchers_;  // by the slot of the bound that wakes them
};

}  // namespace drsc::cp
