#include "frontend/syntax/number_text.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSwitch.h>

#include <array>

#include "frontend/source/encoding.h"
#include "frontend/syntax/lexemes.h"
#include "frontend/syntax/names.h"

namespace drsc::syntax {
namespace {

using llvm::StringRef;

// "9pm", "8:30 am"
std::string onTheLongClock(StringRef text) {
  const bool isAfternoon = text.consume_back("pm");
  unsigned hour = 0;
  if ((!isAfternoon && !text.consume_back("am")) || text.consumeInteger(10, hour) || hour > 12)
    return {};
  text = text.rtrim();
  return fmt::format("{:02}{}", hour % 12 + (isAfternoon ? 12 : 0),
                     text.empty() ? ":00" : text.str());
}

std::string withShortUnits(StringRef text) {
  std::string meant;
  while (!text.empty()) {
    const StringRef amount = text.take_until(llvm::isAlpha);
    const StringRef word = text.drop_front(amount.size()).take_while(llvm::isAlpha);
    text = text.drop_front(amount.size() + word.size());
    const char* unit = llvm::StringSwitch<const char*>(word)
                           .Cases("d", "day", "days", "d")
                           .Cases("h", "hr", "hrs", "hour", "hours", "h")
                           .Cases("m", "min", "mins", "minute", "minutes", "min")
                           .Cases("s", "sec", "secs", "second", "seconds", "s")
                           .Case("", meant.ends_with('h') ? "min" : nullptr)
                           .Default(nullptr);
    if (unit == nullptr) return {};
    meant += amount.trim().str() + unit;
  }
  return meant;
}

}  // namespace

ast::Number numberFrom(std::string_view token, bool isPercent, source::Span span) {
  using Form = ast::Number::Form;
  bool isNegative = false;
  if (const char first = token.front(); !llvm::isAlnum(first) && first != '.' && first != '$') {
    std::size_t signLength = 0;  // a typographic dash has several bytes
    isNegative = source::takeCodePoint(token, signLength) != '+';
    token.remove_prefix(signLength);
  }
  const char first = token.front();
  if (first == '$') {
    token.remove_prefix(1);
    const bool isQuoted = token.starts_with('"') || token.starts_with("\xE2\x80");  // or curly
    return {readName(token, isQuoted).text, isNegative, isPercent, Form::Parameter, span};
  }
  if (first > '9') return {"", isNegative, isPercent, Form::Plain, span};
  if (token.back() > '9')
    return {StringRef(token).lower(), isNegative, isPercent, Form::WithUnits, span};
  const bool isClock = token.size() > 3 && token[token.size() - 3] == ':';
  return {std::string(token), isNegative, isPercent, isClock ? Form::Clock : Form::Plain, span};
}

std::optional<ast::Number> parseNumber(std::string_view text, source::Span span) {
  StringRef token = StringRef(text).trim();
  const bool isPercent = token.consume_back("%");
  token = token.rtrim();
  const std::vector<Lexeme> lexemes = scan(token);
  if (lexemes.size() != 1 || lexemes[0].kind != Lexeme::Kind::Number || token.contains('$') ||
      lexemes[0].in(token).size() != token.size())
    return std::nullopt;
  return numberFrom(token, isPercent, span);
}

std::string_view adviceOnUnit(std::string_view text) {
  const StringRef amount = StringRef(text).take_until(llvm::isAlpha);
  const std::string unit = StringRef(text).drop_front(amount.size()).lower();
  constexpr auto kOfTravel =
      std::to_array<StringRef>({"km", "kmh", "kph", "mph", "knots", "kn", "kt", "miles", "nm"});
  if (llvm::is_contained(kOfTravel, unit))
    return "a speed is a plain number of km/h, and an endurance is a time";
  if (amount.contains('.') && (unit == "n" || unit == "e" || unit == "w"))
    return "write decimal degrees, with south and west negative";
  return {};
}

std::string respelledTime(std::string_view text) {
  constexpr std::size_t kLongestSlip = 40;
  if (text.size() > kLongestSlip) return {};
  const std::string lower = StringRef(text).lower();
  for (const std::string& meant : {onTheLongClock(lower), withShortUnits(lower)}) {
    if (!meant.empty() && parseNumber(meant, {})) return meant;
  }
  return {};
}

}  // namespace drsc::syntax
