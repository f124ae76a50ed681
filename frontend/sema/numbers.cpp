#include "frontend/sema/numbers.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "frontend/diagnostics/spelling.h"

namespace drsc::sema {
namespace {

using diagnostics::Code;
using Form = ast::Number::Form;

struct Scaled {
  std::int64_t value = 0;  // capped just above kNumberLimit
  bool isExact = true;
};

// The number times 10^places.
Scaled scale(const ast::Number& number, std::size_t places) {
  const std::string& digits = number.digits;
  const std::size_t point = std::min(digits.find('.'), digits.size());
  Scaled result;
  for (std::size_t i = 0; i <= point + places; ++i) {
    if (i == point) continue;
    const int digit = i < digits.size() ? digits[i] - '0' : 0;
    result.value = std::min(result.value * 10 + digit, kNumberLimit + 1);
  }
  result.isExact = digits.find_first_not_of('0', point + places + 1) == std::string::npos;
  if (number.isNegative) result.value = -result.value;
  return result;
}

}  // namespace

bool Numbers::isPlain(const ast::Number& number, std::string_view what, bool allowsPercent) {
  if (number.isInfinite()) {
    workspace_.report(Code::BadNumber, number.span, fmt::format("{} cannot be infinite", what));
    return false;
  }
  if (number.form != Form::Plain) {
    workspace_
        .report(Code::BadNumber, number.span,
                fmt::format("{} cannot be {}", what,
                            number.form == Form::Clock ? "a clock time" : "a duration"))
        .help(allowsPercent ? "it is a fraction, such as 25%" : "write a number without a unit");
    return false;
  }
  if (number.isPercent && !allowsPercent) {
    workspace_.report(Code::BadNumber, number.span, fmt::format("{} cannot be a percentage", what))
        .help("only the times in a task's body, and changes of duration, are fractions");
    return false;
  }
  return true;
}

std::string Numbers::written(const ast::Number& number) const {
  return diagnostics::inQuotes(workspace_.sources.text(number.span));
}

void Numbers::reportTooLarge(const ast::Number& number, std::string_view limit) {
  workspace_.report(Code::NumberTooLarge, number.span,
                    fmt::format("{} is beyond the limit of \u00B1{}", written(number), limit));
}

std::optional<std::int64_t> Numbers::whole(const ast::Number& number, std::string_view what,
                                           const char* adviceOnDecimals) {
  if (number.form == Form::Parameter) {
    const auto value = parameters.valueOf(number);
    return value ? whole(*value, what) : std::nullopt;
  }
  if (!isPlain(number, what, false)) return std::nullopt;
  const Scaled scaled = scale(number, 0);
  if (std::abs(scaled.value) > kNumberLimit) {
    reportTooLarge(number, "10^12");
  } else if (!scaled.isExact) {
    workspace_.report(Code::BadNumber, number.span, fmt::format("{} must be a whole number", what))
        .help(adviceOnDecimals);
  } else {
    return scaled.value;
  }
  return std::nullopt;
}

std::optional<std::int64_t> Numbers::atLeast(std::int64_t least, const ast::Number& number,
                                             std::string_view what) {
  return noLessThan(least, whole(number, what), number, what);
}

std::optional<std::int64_t> Numbers::noLessThan(std::int64_t least,
                                                std::optional<std::int64_t> value,
                                                const ast::Number& number, std::string_view what) {
  if (!value || *value >= least) return value;
  workspace_
      .report(Code::OutOfRange, number.span,
              fmt::format("{} must be at least {}, not {}", what, least, *value))
      .replace(number.span, std::to_string(least));
  return std::nullopt;
}

std::optional<Fraction> Numbers::fraction(const ast::Number& number, std::string_view what) {
  if (number.form == Form::Parameter) {
    const auto value = parameters.valueOf(number);
    return value ? fraction(*value, what) : std::nullopt;
  }
  if (!isPlain(number, what, true)) return std::nullopt;
  const Scaled scaled = scale(number, number.isPercent ? 4 : 6);
  if (std::abs(scaled.value) > kNumberLimit) {
    reportTooLarge(number, "10^6 for a fraction");
  } else if (!scaled.isExact) {
    const Fraction cut = {scaled.value};
    workspace_
        .report(
            Code::BadNumber, number.span,
            fmt::format("{} can have six decimal places at most, or four as a percentage", what))
        .replace(number.span, number.isPercent ? cut.asPercent() : cut.asDecimal());
  } else {
    return Fraction{scaled.value};
  }
  return std::nullopt;
}

std::optional<double> Numbers::real(const ast::Number& number, std::string_view what) {
  if (number.form == Form::Parameter) {
    const auto value = parameters.valueOf(number);
    return value ? real(*value, what) : std::nullopt;
  }
  if (!isPlain(number, what, false)) return std::nullopt;
  if (std::abs(scale(number, 0).value) > kNumberLimit) {
    reportTooLarge(number, "10^12");
    return std::nullopt;
  }
  double value = 0;  // and stays so if the number is too close to zero for a double
  std::from_chars(number.digits.data(), number.digits.data() + number.digits.size(), value);
  return number.isNegative ? 0 - value : value;
}

std::optional<model::Point> Numbers::point(const ast::Pair& pair, model::Space space) {
  const auto x = real(pair.first, "a coordinate");
  const auto y = real(pair.second, "a coordinate");
  if (!x || !y) return std::nullopt;
  const bool latitudeFits = std::abs(*x) <= 90;
  if (space == model::Space::Plane || (latitudeFits && std::abs(*y) <= 180)) {
    return model::Point{*x, *y};
  }
  auto& error =
      workspace_.report(Code::OutOfRange, latitudeFits ? pair.second.span : pair.first.span,
                        latitudeFits ? fmt::format("the longitude {} is outside -180 to 180", *y)
                                     : fmt::format("the latitude {} is outside -90 to 90", *x));
  if (std::abs(*x) <= 180 && std::abs(*y) <= 90) {
    const source::Sources& sources = workspace_.sources;
    const std::string swapped =
        fmt::format("({}, {})", sources.text(pair.second.span), sources.text(pair.first.span));
    error.help("the latitude comes first: " + diagnostics::inQuotes(swapped))
        .replace(pair.span, swapped);
  } else {
    error.help("for x and y on a flat map, declare 'space plane'");
  }
  return std::nullopt;
}

}  // namespace drsc::sema
