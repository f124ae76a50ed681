// How reports show an estimate, to people and in JSON.
#pragma once

#include <fmt/core.h>

#include <string>

#include "runtime/experiment/statistics.h"
#include "runtime/report/json.h"

namespace drsc::experiment {

inline std::string showNumber(std::optional<double> value, int decimals = 2) {
  if (!value) return "-";
  const std::string text = fmt::format("{:.{}f}", *value, decimals);
  const bool isMinusZero = text[0] == '-' && text.find_first_not_of("-0.") == std::string::npos;
  return isMinusZero ? text.substr(1) : text;
}

inline std::string showInterval(const Estimate& estimate) {
  if (!estimate.low) return "-";
  return fmt::format("{} to {}", showNumber(estimate.low), showNumber(estimate.high));
}

// The mean under `key`, then `interval` and `units`.
inline void writeEstimate(llvm::json::OStream& json, llvm::StringRef key,
                          const Estimate& estimate) {
  report::writeReal(json, key, estimate.mean);
  json.attributeBegin("interval");
  json.rawValue(estimate.low ? fmt::format("[{},{}]", *estimate.low, *estimate.high) : "null");
  json.attributeEnd();
  json.attribute("units", estimate.sample.size());
}

}  // namespace drsc::experiment
