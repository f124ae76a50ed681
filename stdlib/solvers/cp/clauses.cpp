#include "stdlib/solvers/cp/clauses.h"

#include <algorithm>
#include <utility>

namespace drsc::cp {

Clauses::Ref Clauses::add(std::span<const Literal> literals, std::uint32_t glue) {
  watchers_.resize(slots_.count());
  const auto ref = static_cast<Ref>(headers_.size());
  headers_.push_back({static_cast<std::uint32_t>(literals_.size()),
                      static_cast<std::uint32_t>(literals.size()), glue});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  watch(literals[0], ref, literals[1]);
  watch(literals[1], ref, literals[0]);
  return ref;
}

bool Clauses::propagate(Literal raised, Time previous, std::size_t& steps) {
  const std::uint32_t last = slots_.of(raised);
  if (last >= watchers_.size()) return true;
  for (std::uint32_t slot = slots_.of({raised.term, previous + 1}); slot <= last; ++slot) {
    if (!watchers_[slot].empty() && !visit(slot, negated(raised.term), steps)) return false;
  }
  return true;
}

bool Clauses::visit(std::uint32_t slot, Term falsified, std::size_t& steps) {
  std::vector<Watcher>& watchers = watchers_[slot];
  steps += watchers.size();
  for (std::size_t i = 0; i < watchers.size(); ++i) {
    Watcher& watcher = watchers[i];
    if (domains_.isTrue({watcher.otherTerm, watcher.otherBound})) continue;
    const Ref ref = watcher.clause;
    Literal* const clause = &literals_[headers_[ref].first];
    if (clause[0].term == falsified) std::swap(clause[0], clause[1]);
    watcher = {ref, clause[0].term, clause[0].bound};
    if (domains_.isTrue(clause[0]) || !domains_.isFalse(clause[1])) continue;

    Literal* const end = clause + headers_[ref].size;
    Literal* const open =
        std::find_if(clause + 2, end, [this](Literal each) { return !domains_.isFalse(each); });
    steps += static_cast<std::size_t>(open - clause);
    if (open != end) {
      std::swap(clause[1], *open);
      watch(clause[1], ref, clause[0]);
      watchers[i--] = watchers.back();
      watchers.pop_back();
    } else if (!domains_.enforce(clause[0], {Reason::Kind::Clause, ref})) {
      return false;
    }
  }
  return true;
}

void Clauses::reduce() {
  constexpr std::uint32_t kPreciousGlue = 2;
  std::vector<std::uint64_t> uses;
  for (const Header& header : headers_) {
    if (header.glue > kPreciousGlue) uses.push_back(header.lastUse);
  }
  if (uses.empty()) return;
  const auto middle = uses.begin() + static_cast<std::ptrdiff_t>(uses.size() / 2);
  std::nth_element(uses.begin(), middle, uses.end());

  const std::vector<Header> headers = std::exchange(headers_, {});
  const std::vector<Literal> literals = std::exchange(literals_, {});
  for (std::vector<Watcher>& watchers : watchers_) watchers.clear();
  std::vector<Literal> open;
  for (const Header& header : headers) {
    if (header.glue > kPreciousGlue && header.lastUse < *middle) continue;
    const auto clause = std::span(literals).subspan(header.first, header.size);
    if (std::any_of(clause.begin(), clause.end(),
                    [this](Literal each) { return domains_.isTrue(each); }))
      continue;
    open.clear();
    std::copy_if(clause.begin(), clause.end(), std::back_inserter(open),
                 [this](Literal each) { return !domains_.isFalse(each); });
    noteUse(add(open, header.glue), header.lastUse);
  }
}

}  // namespace drsc::cp
