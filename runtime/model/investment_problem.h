#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/model/id.h"
#include "runtime/model/time.h"

// The problem of Silva & Ochi: activities that cost once, and pay in every period from then on.
namespace drsc::model {

using InvestmentId = Id<struct Investment>;
using Money = std::int64_t;

inline constexpr Duration kMostPeriods = 10'000;
// No sum of costs or of earnings may pass this.
inline constexpr Money kMostMoney = 1'000'000'000'000'000'000;

struct Investment {
  std::string name;
  Money cost = 0;
  Money profit = 0;
  std::vector<InvestmentId> after;
};

struct InvestmentProblem {
  static constexpr std::string_view kKind = "investment";

  Window horizon;  // the first and the last period
  Money budget = 0;
  Table<InvestmentId, Investment> activities;
};

}  // namespace drsc::model
