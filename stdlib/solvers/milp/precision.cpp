// What a model needs so that a solver in floating point can prove things of large whole numbers.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "stdlib/solvers/milp/model.h"

namespace drsc::milp {
namespace {

// Below this, a double holds every whole number.
constexpr double kExactBelow = 0x1p53;

bool isWholeNumber(double number) {
  return std::abs(number) < kExactBelow && number == std::floor(number);
}

double largestOf(const std::vector<Term>& terms) {
  double largest = 0;
  for (const Term& term : terms) largest = std::max(largest, std::abs(term.coefficient));
  return largest;
}

// Divides "terms <= limit" and rounds all down, which loses no whole solution (Chvátal's rounding).
void divideRow(std::vector<Term>& terms, double& limit, std::int64_t unit) {
  const auto divide = [unit](double& number) {
    const auto whole = static_cast<std::int64_t>(number);
    const std::int64_t quotient = whole / unit - (whole % unit < 0 ? 1 : 0);
    number = static_cast<double>(quotient);
  };
  for (Term& term : terms) divide(term.coefficient);
  divide(limit);
}

// Only the last of the three steps lets in new solutions.
void shrinkRow(std::vector<Term>& terms, double& limit, double largest) {
  std::int64_t common = 0;
  for (const Term& term : terms)
    common = std::gcd(common, static_cast<std::int64_t>(term.coefficient));
  divideRow(terms, limit, common);

  double room = std::max(limit, 0.0);
  for (const Term& term : terms) room -= std::min(term.coefficient, 0.0);
  for (Term& term : terms) term.coefficient = std::min(term.coefficient, room + 1);

  divideRow(terms, limit, std::llround(std::ceil(largestOf(terms) / largest)));
  std::erase_if(terms, [](const Term& term) { return term.coefficient == 0; });
}

}  // namespace

double Model::largestGain() const {
  double largest = 0;
  for (const Column& column : columns_) largest = std::max(largest, std::abs(column.gain));
  return largest;
}

double Model::gainStep() const {
  std::int64_t step = 0;
  double sum = 0;
  for (const Column& column : columns_) {
    if (column.gain == 0) continue;
    sum += std::abs(column.gain);
    if (!column.isBinary || !isWholeNumber(column.gain) || sum >= kExactBelow) return 0;
    step = std::gcd(step, static_cast<std::int64_t>(column.gain));
  }
  return static_cast<double>(std::max<std::int64_t>(step, 1));
}

double Model::solversGainUnit() const {
  constexpr double kLargestGain = 0x1p20;
  const double largest = largestGain();
  double unit = largest > kLargestGain ? std::max(gainStep(), 1.0) : 1;
  while (largest > kLargestGain * unit) unit *= 2;
  return unit;
}

bool Model::isWhole(const Row& row) const {
  return isWholeNumber(row.limit) &&
         std::all_of(row.terms.begin(), row.terms.end(), [this](const Term& term) {
           return isBinary(term.variable) && isWholeNumber(term.coefficient);
         });
}

std::optional<Model> Model::relaxedTo(double largest) const {
  Model relaxed = *this;
  for (Row& row : relaxed.rows_) {
    const bool isLarge = largestOf(row.terms) > largest;
    if (row.relation == Relation::AtMost && isWhole(row)) {
      if (isLarge) shrinkRow(row.terms, row.limit, largest);
    } else if (isLarge || std::abs(row.limit) > largest) {
      return std::nullopt;
    }
  }
  return relaxed;
}

// For `sign` times the sum to rise, one of the variables that could raise it has to flip.
void Model::requireRise(const std::vector<Term>& terms, double sign,
                        const std::vector<double>& values) {
  Row row = {{}, Relation::AtMost, -1};
  for (const auto& [variable, coefficient] : terms) {
    const bool isOn = values[variable] > 0.5;
    if (isOn ? sign * coefficient >= 0 : sign * coefficient <= 0) continue;
    row.terms.push_back({variable, isOn ? 1.0 : -1.0});
    row.limit += isOn ? 1 : 0;
  }
  rows_.push_back(std::move(row));
}

bool Model::cutOffIfBroken(const std::vector<double>& values, Model& relaxed) const {
  bool isBroken = false;
  for (const Row& row : rows_) {
    if (!isWhole(row)) continue;
    __int128_t spare = static_cast<std::int64_t>(row.limit);
    for (const auto& [variable, coefficient] : row.terms)
      spare -= values[variable] > 0.5 ? static_cast<std::int64_t>(coefficient) : 0;
    if (spare == 0 || row.relation == (spare > 0 ? Relation::AtMost : Relation::AtLeast)) continue;
    relaxed.requireRise(row.terms, spare > 0 ? 1 : -1, values);
    isBroken = true;
  }
  return isBroken;
}

void Model::cutOffNoBetter(const std::vector<double>& values) {
  std::vector<Term> objective;
  objective.reserve(columns_.size());
  for (Variable i = 0; i < columns_.size(); ++i) objective.push_back({i, columns_[i].gain});
  requireRise(objective, 1, values);
}

}  // namespace drsc::milp
