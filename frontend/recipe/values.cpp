#include "frontend/recipe/values.h"

#include <fmt/format.h>
#include <llvm/ADT/StringRef.h>

#include <array>

#include "frontend/diagnostics/spelling.h"

namespace drsc::recipe {
namespace {

using ast::recipe::Statement;
using diagnostics::Code;
using diagnostics::inQuotes;
using generators::Distribution;

std::string show(std::int64_t value, Domain domain) {
  return domain.isFraction ? Fraction{value}.asPercent() : std::to_string(value);
}

}  // namespace

std::string folded(std::string_view word) {
  std::string text = llvm::StringRef(word).lower();
  std::erase_if(text, [](char c) { return c == '-' || c == '_'; });
  return text;
}

std::optional<std::size_t> Values::choose(const ast::Name& name,
                                          std::span<const std::string_view> words,
                                          std::string_view what) {
  diagnostics::Speller speller(name.text);
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (folded(words[i]) == folded(name.text)) return i;
    speller.offer(words[i]);
  }
  auto& error = workspace_
                    .report(Code::UnknownParameter, name.span,
                            fmt::format("{} is not {}", inQuotes(name.text), what))
                    .help(fmt::format("choose from {}", fmt::join(words, ", ")));
  speller.suggest(error, name.span);
  return std::nullopt;
}

std::optional<std::int64_t> Values::within(const ast::Number& number, Domain domain,
                                           const std::string& what) {
  std::optional<std::int64_t> value;
  if (domain.isDuration) {
    value = numbers_.duration(number, what);
  } else if (!domain.isFraction) {
    value = numbers_.whole(number, what);
  } else if (const auto fraction = numbers_.fraction(number, what)) {
    value = fraction->millionths;
  }
  if (!value || (*value >= domain.least && *value <= domain.most)) return value;

  auto& error = workspace_.report(
      Code::OutOfRange, number.span,
      fmt::format("{} must be from {} to {}, not {}", what, show(domain.least, domain),
                  show(domain.most, domain), show(*value, domain)));
  if (domain.isFraction && !number.isPercent && *value / 100 >= domain.least &&
      *value / 100 <= domain.most) {
    const std::string percent = Fraction{*value}.asDecimal() + "%";
    error.help(fmt::format("it is a fraction; did you mean {}?", percent))
        .replace(number.span, percent);
  }
  return std::nullopt;
}

bool Values::isOneNumber(const Statement& setting) {
  if (setting.value.names.empty()) return true;
  workspace_.report(Code::BadParameter, setting.value.span,
                    inQuotes(setting.name.text) + " takes a plain number");
  return false;
}

std::optional<std::int64_t> Values::constant(const Statement& setting, Domain domain) {
  if (!isOneNumber(setting)) return std::nullopt;
  return within(setting.value.numbers.front(), domain, inQuotes(setting.name.text));
}

std::optional<double> Values::positiveReal(const Statement& setting) {
  if (!isOneNumber(setting)) return std::nullopt;
  const auto value = numbers_.real(setting.value.numbers.front(), inQuotes(setting.name.text));
  if (!value || *value > 0) return value;
  workspace_.report(Code::OutOfRange, setting.value.span,
                    inQuotes(setting.name.text) + " must be positive");
  return std::nullopt;
}

std::span<const ast::Name> Values::names(const Statement& setting, bool allowsSeveral) {
  const ast::recipe::Value& value = setting.value;
  if (value.numbers.empty() && (allowsSeveral || value.names.size() == 1)) return value.names;
  workspace_.report(
      Code::BadParameter, value.span,
      inQuotes(setting.name.text) +
          (allowsSeveral ? " takes a name, or several in brackets" : " takes one name"));
  return {};
}

std::optional<Distribution> Values::distribution(const Statement& setting, Domain domain) {
  if (!setting.value.names.empty()) return call(setting, domain);
  const auto value = constant(setting, domain);
  return value ? std::optional(Distribution::constant(*value)) : std::nullopt;
}

std::optional<Distribution> Values::call(const Statement& setting, Domain domain) {
  constexpr std::array<std::string_view, 3> kNames = {"random", "normal", "poisson"};
  constexpr std::array<std::string_view, 3> kForms = {"random(LOW, HIGH)",
                                                      "normal(MEAN, DEVIATION)", "poisson(MEAN)"};
  const ast::recipe::Value& value = setting.value;
  const auto kind = choose(value.names.front(), kNames, "a distribution");
  if (!kind) return std::nullopt;
  const auto refuse = [&](const std::string& why) {
    workspace_.report(Code::BadParameter, value.span, why);
    return std::nullopt;
  };
  if (value.numbers.size() != (*kind == 2 ? 1 : 2))
    return refuse(fmt::format("the form is {}", kForms[*kind]));
  if (*kind == 2 && domain.isFraction)
    return refuse("poisson gives whole numbers, and this is a fraction");

  const std::string what = inQuotes(setting.name.text);
  if (*kind == 0) {
    const auto low = within(value.numbers[0], domain, what);
    const auto high = low ? within(value.numbers[1], domain, what) : std::nullopt;
    if (!high) return std::nullopt;
    if (*low > *high) return refuse("the range ends before it begins");
    // Between whole percentages, draw whole percentages: they read better.
    constexpr std::int64_t kPercent = Fraction::kScale / 100;
    const bool isInPercent = domain.isFraction && *low % kPercent == 0 && *high % kPercent == 0;
    return Distribution::uniform(*low, *high, isInPercent ? kPercent : 1);
  }

  std::array<double, 2> numbers{};
  for (std::size_t i = 0; i < value.numbers.size(); ++i) {
    std::optional<double> number;
    if (domain.isFraction) {
      number = within(value.numbers[i],
                      i == 0 ? domain : Domain{0, domain.most - domain.least, true}, what);
    } else if (domain.isDuration && numbers_.formOf(value.numbers[i]) != ast::Number::Form::Plain) {
      number = numbers_.duration(value.numbers[i], what);
    } else {
      number = numbers_.real(value.numbers[i], what);
    }
    if (!number) return std::nullopt;
    numbers[i] = *number;
  }
  if (numbers[0] < static_cast<double>(*kind == 2 ? std::max<std::int64_t>(domain.least, 0)
                                                  : domain.least) ||
      numbers[0] > static_cast<double>(domain.most)) {
    return refuse(fmt::format("the mean of {} must be from {} to {}", what,
                              *kind == 2 ? std::max<std::int64_t>(domain.least, 0) : domain.least,
                              domain.most));
  }
  if (numbers[1] < 0) return refuse("a deviation cannot be negative");
  const Distribution drawn =
      *kind == 1 ? Distribution::normal(numbers[0], numbers[1]) : Distribution::poisson(numbers[0]);
  return drawn.clamped(domain.least, domain.most);
}

}  // namespace drsc::recipe
