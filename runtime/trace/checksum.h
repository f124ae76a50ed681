#pragma once

#include <string>

#include "runtime/model/digest.h"
#include "runtime/trace/schema.h"

namespace drsc::trace {

// A hash of a trace's values, not of its bytes, so reformatting the JSON keeps it. It catches the
// edits that no rule can: another seed, or another plan that was never carried out.
class Checksum {
 public:
  Checksum(const model::FleetProblem& problem, const Header& header) : names_(problem) {
    digest_.text(header.kind);
    digest_.text(header.scenario);
    digest_.text(header.scheduler);
    digest_.count(header.seed);
  }

  void add(const Record& record) { describeRecord(record, *this); }
  std::string finish() { return digest_.finish(); }

  template <class Value>
  void field(std::string_view /*key*/, const Value& value) {
    feed(value);
  }
  template <class Value>
  void optional(std::string_view /*key*/, const Value& value, const Value& absent) {
    if (value != absent) feed(value);
  }

 private:
  void feed(std::int64_t value) { digest_.number(value); }
  void feed(model::Point point) {
    digest_.real(point.x);
    digest_.real(point.y);
  }
  void feed(const std::vector<Visit>& visits) {
    digest_.count(visits.size());
    for (const Visit& visit : visits) describeVisit(visit, *this);
  }
  template <class Named>
  void feed(Named value) {
    digest_.text(names_(value));
  }

  Names names_;
  Digest digest_;
};

}  // namespace drsc::trace
