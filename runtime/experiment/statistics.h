#pragma once

#include <optional>
#include <span>
#include <vector>

namespace drsc::experiment {

// A mean, by Student's t.
struct Estimate {
  explicit Estimate(std::vector<double> given = {});

  std::vector<double> sample;
  std::optional<double> mean;
  std::optional<double> margin;  // of the 95% interval; it takes two values
  // Two-sided, for a true mean of zero. None if all values are the same and not zero, as there is
  // then no variance to judge by.
  std::optional<double> p;
};

// Of at least one value.
double medianOf(std::vector<double> values);

// Holm's correction for making all these tests.
std::vector<std::optional<double>> holmAdjusted(std::span<const std::optional<double>> pValues);

}  // namespace drsc::experiment
