#pragma once

#include <cstdint>
#include <vector>

#include "runtime/model/time.h"

// The state of the constraint solver's search, which its clauses and propagators narrow.
namespace drsc::cp {

// A variable, or its negative. Every bound is thus a lower bound, and each rule is written once.
using Term = std::uint32_t;

constexpr Term negated(Term term) { return term ^ 1U; }

// term >= bound
struct Literal {
  Term term = 0;
  Time bound = 0;

  constexpr Literal operator!() const { return {negated(term), 1 - bound}; }
};

constexpr Literal atLeast(Term term, Time bound) { return {term, bound}; }
constexpr Literal atMost(Term term, Time bound) { return {negated(term), -bound}; }

// Why a bound was raised: enough to explain it later, should a conflict need that.
struct Reason {
  enum class Kind : std::uint8_t { Decision, Arc, Clause, Propagator };

  Kind kind = Kind::Decision;
  std::uint32_t source = 0;  // a term, a clause or a propagator
  std::uint32_t detail = 0;
  Window numbers;
};

// The bounds of all variables, and the trail of their changes since the root of the search.
class Domains {
 public:
  using Position = std::int32_t;
  static constexpr Position kRoot = -1;

  struct Change {
    Literal literal;
    Time previous = 0;
    Position earlier = kRoot;  // the change before, to the same term
    std::uint32_t level = 0;
    Reason reason;
  };

  Term add(Window range) {
    lower_.insert(lower_.end(), {range.from, -range.to});
    latest_.insert(latest_.end(), 2, kRoot);
    return static_cast<Term>(lower_.size() - 2);
  }

  Time lower(Term term) const { return lower_[term]; }
  Time upper(Term term) const { return -lower_[negated(term)]; }
  bool isFixed(Term term) const { return lower(term) == upper(term); }
  bool isTrue(Literal literal) const { return lower_[literal.term] >= literal.bound; }
  bool isFalse(Literal literal) const { return isTrue(!literal); }

  // False if the literal is false. Then `failure` holds the change that could not be made.
  bool enforce(Literal literal, const Reason& reason) {
    if (isTrue(literal)) return true;
    const Change change = {literal, lower_[literal.term], latest_[literal.term], level(), reason};
    if (isFalse(literal)) {
      failure = change;
      return false;
    }
    lower_[literal.term] = literal.bound;
    latest_[literal.term] = size();
    trail_.push_back(change);
    return true;
  }

  // The change that made a true literal true.
  Position causeOf(Literal literal) const {
    Position position = latest_[literal.term];
    while (position != kRoot && trail_[position].previous >= literal.bound)
      position = trail_[position].earlier;
    return position;
  }
  bool wasTrueBefore(Literal literal, Position position) const {
    return isTrue(literal) && (latest_[literal.term] < position || causeOf(literal) < position);
  }

  Position size() const { return static_cast<Position>(trail_.size()); }
  const Change& operator[](Position position) const { return trail_[position]; }
  std::uint32_t level() const { return static_cast<std::uint32_t>(levelStarts_.size()); }

  void decide(Literal literal) {
    levelStarts_.push_back(size());
    enforce(literal, {});
  }
  void backtrack(std::uint32_t toLevel) {
    if (toLevel >= level()) return;
    for (; size() > levelStarts_[toLevel]; trail_.pop_back()) {
      lower_[trail_.back().literal.term] = trail_.back().previous;
      latest_[trail_.back().literal.term] = trail_.back().earlier;
    }
    levelStarts_.resize(toLevel);
  }
  // At the root: what holds now needs no reason ever again.
  void forgetTrail() {
    for (const Change& change : trail_) latest_[change.literal.term] = kRoot;
    trail_.clear();
  }

  Change failure;

 private:
  std::vector<Time> lower_;
  std::vector<Position> latest_;
  std::vector<Change> trail_;
  std::vector<Position> levelStarts_;
};

// Numbers the bounds that a term can take. In a wide range, neighbours share a number.
class Slots {
 public:
  void addVariable(Window range, std::size_t mostSlots) {
    unsigned shift = 0;
    while (static_cast<std::size_t>((range.to - range.from) >> shift) >= mostSlots) ++shift;
    for (const Time first : {range.from, -range.to}) {
      scales_.push_back({first, count_, shift});
      count_ += static_cast<std::uint32_t>((range.to - range.from) >> shift) + 1;
    }
  }

  std::uint32_t of(Literal literal) const {
    const Scale& scale = scales_[literal.term];
    return scale.firstSlot +
           static_cast<std::uint32_t>((literal.bound - scale.first) >> scale.shift);
  }
  std::size_t count() const { return count_; }

 private:
  struct Scale {
    Time first = 0;
    std::uint32_t firstSlot = 0;
    unsigned shift = 0;
  };

  std::vector<Scale> scales_;
  std::uint32_t count_ = 0;
};

}  // namespace drsc::cp
