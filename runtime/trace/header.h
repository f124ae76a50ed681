#pragma once

#include <cstdint>
#include <string>

#include "runtime/trace/investment_record.h"
#include "runtime/trace/project_record.h"
#include "runtime/trace/record.h"

// What all traces share. docs/trace.md defines the format.
namespace drsc::trace {

inline constexpr std::int64_t kFormat = 1;

struct Header {
  std::string kind;
  std::string scenario;  // its fingerprint
  std::string scheduler;
  std::uint64_t seed = 0;
};

Record recordTypeFor(const model::FleetProblem&);
ProjectRecord recordTypeFor(const model::ProjectProblem&);
InvestmentRecord recordTypeFor(const model::InvestmentProblem&);

template <class Problem>
using RecordOf = decltype(recordTypeFor(std::declval<Problem>()));

}  // namespace drsc::trace
