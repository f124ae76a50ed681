#pragma once

#include <optional>

#include "runtime/model/investment_problem.h"

// Draws the random investments of `drsc gen investment`.
namespace drsc::generators {

struct InvestmentOptions {
  enum class Class : std::uint8_t { A, B };

  Class kind = Class::A;
  std::size_t activities = 50;
  // The paper gives none. This is the dearest cost, so something can always start.
  model::Money budget = 50;
  std::optional<Duration> periods;
};

// The random instances of Silva & Ochi, section 4.
model::InvestmentProblem generateInvestment(const InvestmentOptions& options, std::uint64_t seed);

}  // namespace drsc::generators
