#pragma once

#include <memory>
#include <vector>

#include "stdlib/solvers/cp/domains.h"

// The constraints that are neither arcs nor clauses. Each can explain what it has deduced.
namespace drsc::cp {

class Propagator {
 public:
  virtual ~Propagator() = default;

  // Tightens bounds, each with a copy of `mine` as its reason. False on a conflict.
  virtual bool propagate(Domains& domains, Reason mine, std::size_t& steps) = 0;
  // Adds literals that were true before `position`, and that imply the change as far as `bound`.
  virtual void explain(const Domains& domains, const Domains::Change& change,
                       Domains::Position position, Time bound,
                       std::vector<Literal>& causes) const = 0;
};

struct Load {
  Term start = 0;
  Duration duration = 0;
  std::int64_t amount = 0;
};

// The loads never sum to more than the capacity. No single one may be larger, or take no time. It
// reasons on compulsory parts, and explains a step by the loads that cover it.
std::unique_ptr<Propagator> makeTimetable(std::vector<Load> loads, std::int64_t capacity);

// At most `limit` of the flags, which are 0 or 1, are 1.
std::unique_ptr<Propagator> makeCount(std::vector<Term> flags, Term limit);

}  // namespace drsc::cp
