#pragma once

#include <cstdint>
#include <vector>

#include "runtime/fleet/motion.h"
#include "runtime/report/fleet/history.h"

namespace drsc::report {

// The best chance that one resource had to do a task, from worst to best.
enum class Chance : std::uint8_t {
  Absent,        // it had not joined yet, or is not capable
  TooSlow,       // the task takes it longer than the window
  TooFar,        // it could not get there in time, or home afterwards
  OutOfService,  // only an outage stood in the way
  Busy,          // it could have, by giving up other work
  Free,          // it could have, between the things that it did
};

struct Opportunity {
  Chance chance = Chance::Absent;
  model::ResourceId resource;
  Time start = 0;  // the earliest that it could have done
  Time end = 0;
};

// Judges in hindsight what each resource could have done about a task that was never started.
class Opportunities {
 public:
  explicit Opportunities(const History& history);

  // `starts` narrows the task's window.
  Opportunity of(model::TaskId task, model::ResourceId resource, Window starts) const;

  // Appends, up to `most` in all, what the resource worked on while the task was to be done.
  void addRivals(model::TaskId task, const Opportunity& opportunity, std::size_t most,
                 std::vector<model::TaskId>& rivals) const;

 private:
  struct Question;
  using Stints = std::vector<const Stint*>;

  bool fits(const Question& question, const fleet::Standing& from, Opportunity& result) const;
  void judgeReach(const Question& question, Opportunity& result) const;
  void findGap(const Question& question, Opportunity& result) const;

  const History& history_;
  model::Geography geography_;
  Table<model::ResourceId, Stints> outages_;
  Table<model::ResourceId, Stints> commitments_;  // work and outages
};

}  // namespace drsc::report
