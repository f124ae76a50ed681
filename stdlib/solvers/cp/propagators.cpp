#include "stdlib/solvers/cp/propagators.h"

#include <algorithm>

namespace drsc::cp {
namespace {

class Timetable final : public Propagator {
 public:
  Timetable(std::vector<Load> loads, std::int64_t capacity)
      : loads_(std::move(loads)), capacity_(capacity), parts_(loads_.size()) {
    std::stable_sort(loads_.begin(), loads_.end(),
                     [](const Load& a, const Load& b) { return a.amount > b.amount; });
  }

  bool propagate(Domains& domains, Reason mine, std::size_t& steps) override {
    buildProfile(domains);
    steps += 2 * loads_.size() + 6 * jumps_.size();
    // In a step that is over capacity, any load that covers it has nowhere to go.
    const bool isOver = peak_ > capacity_;
    for (std::size_t i = 0; i < loads_.size() && loads_[i].amount + peak_ > capacity_; ++i) {
      if (domains.isFixed(loads_[i].start) && !isOver) continue;
      mine.detail = static_cast<std::uint32_t>(i);
      if (!pushLater(domains, mine, steps) || !pushEarlier(domains, mine, steps)) return false;
    }
    return true;
  }

  void explain(const Domains& domains, const Domains::Change& change, Domains::Position position,
               Time bound, std::vector<Literal>& causes) const override {
    const Load& pushed = loads_[change.reason.detail];
    const Window step = change.reason.numbers;
    const Duration duration = pushed.duration;
    // As short a stretch of the step as will do. Its end is left out.
    Window full;
    if (change.literal.term == pushed.start) {
      full.to = std::max(bound, step.from + 1);
      full.from = std::min(change.previous + duration, full.to) - 1;
      causes.push_back(atLeast(pushed.start, full.from + 1 - duration));
    } else {
      full.from = std::min(duration - bound, step.to - 1);
      full.to = std::max(-change.previous, full.from) + 1;
      causes.push_back(atMost(pushed.start, full.to - 1));
    }
    std::int64_t room = capacity_ - pushed.amount;
    for (auto load = loads_.begin(); room >= 0; ++load) {
      const Literal hasBegun = atMost(load->start, full.from);
      const Literal goesOn = atLeast(load->start, full.to - load->duration);
      if (&*load == &pushed || !domains.wasTrueBefore(hasBegun, position) ||
          !domains.wasTrueBefore(goesOn, position))
        continue;
      causes.insert(causes.end(), {hasBegun, goesOn});
      room -= load->amount;
    }
  }

 private:
  struct Step {
    Window during;
    std::int64_t height = 0;
  };

  void buildProfile(const Domains& domains) {
    jumps_.clear();
    for (std::size_t i = 0; i < loads_.size(); ++i) {
      const Load& load = loads_[i];
      const Window part =
          parts_[i] = {domains.upper(load.start), domains.lower(load.start) + load.duration};
      if (part.from >= part.to) continue;
      jumps_.emplace_back(part.from, load.amount);
      jumps_.emplace_back(part.to, -load.amount);
    }
    std::sort(jumps_.begin(), jumps_.end(),
              [](const auto& a, const auto& b) { return a.first < b.first; });
    profile_.clear();
    peak_ = 0;
    std::int64_t height = 0;
    for (std::size_t i = 0; i + 1 < jumps_.size(); ++i) {
      height += jumps_[i].second;
      if (jumps_[i].first == jumps_[i + 1].first || height + loads_.front().amount <= capacity_)
        continue;
      profile_.push_back({{jumps_[i].first, jumps_[i + 1].first}, height});
      peak_ = std::max(peak_, height);
    }
  }

  bool isBlocked(std::size_t load, const Step& step) const {
    if (step.height + loads_[load].amount <= capacity_) return false;
    const bool isOwn = parts_[load].from <= step.during.from && step.during.to <= parts_[load].to;
    return !isOwn || step.height > capacity_;
  }

  bool pushLater(Domains& domains, Reason reason, std::size_t& steps) const {
    const auto& [start, duration, amount] = loads_[reason.detail];
    auto step = std::partition_point(
        profile_.begin(), profile_.end(),
        [first = domains.lower(start)](const Step& each) { return each.during.to <= first; });
    for (; step != profile_.end() && step->during.from < domains.lower(start) + duration;
         ++step, ++steps) {
      if (!isBlocked(reason.detail, *step)) continue;
      reason.numbers = step->during;
      if (!domains.enforce(atLeast(start, step->during.to), reason)) return false;
    }
    return true;
  }

  bool pushEarlier(Domains& domains, Reason reason, std::size_t& steps) const {
    const auto& [start, duration, amount] = loads_[reason.detail];
    auto step = std::partition_point(profile_.rbegin(), profile_.rend(),
                                     [end = domains.upper(start) + duration](const Step& each) {
                                       return each.during.from >= end;
                                     });
    for (; step != profile_.rend() && step->during.to > domains.upper(start); ++step, ++steps) {
      if (!isBlocked(reason.detail, *step)) continue;
      reason.numbers = step->during;
      if (!domains.enforce(atMost(start, step->during.from - duration), reason)) return false;
    }
    return true;
  }

  std::vector<Load> loads_;  // the largest first
  std::int64_t capacity_;
  std::vector<Window> parts_;  // that each load covers wherever it starts
  std::vector<std::pair<Time, std::int64_t>> jumps_;
  std::vector<Step> profile_;  // only the steps that can block something
  std::int64_t peak_ = 0;
};

class Count final : public Propagator {
 public:
  Count(std::vector<Term> flags, Term limit) : flags_(std::move(flags)), limit_(limit) {}

  bool propagate(Domains& domains, Reason mine, std::size_t& steps) override {
    steps += flags_.size();
    Time raised = 0;
    for (const Term flag : flags_) raised += domains.lower(flag);
    if (!domains.enforce(atLeast(limit_, raised), mine)) return false;
    if (raised < domains.upper(limit_)) return true;
    mine.numbers.from = raised;
    for (const Term flag : flags_) {
      if (!domains.isFixed(flag)) domains.enforce(atMost(flag, 0), mine);
    }
    return true;
  }

  void explain(const Domains& domains, const Domains::Change& change, Domains::Position position,
               Time bound, std::vector<Literal>& causes) const override {
    if (change.literal.term != limit_) {
      bound = change.reason.numbers.from;
      causes.push_back(atMost(limit_, bound));
    }
    for (auto flag = flags_.begin(); bound > 0; ++flag) {
      if (!domains.wasTrueBefore(atLeast(*flag, 1), position)) continue;
      causes.push_back(atLeast(*flag, 1));
      --bound;
    }
  }

 private:
  std::vector<Term> flags_;
  Term limit_;
};

}  // namespace

std::unique_ptr<Propagator> makeTimetable(std::vector<Load> loads, std::int64_t capacity) {
  return std::make_unique<Timetable>(std::move(loads), capacity);
}

std::unique_ptr<Propagator> makeCount(std::vector<Term> flags, Term limit) {
  return std::make_unique<Count>(std::move(flags), limit);
}

}  // namespace drsc::cp
