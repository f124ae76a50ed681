#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "frontend/diagnostics/workspace.h"
#include "frontend/sema/parameters.h"
#include "frontend/syntax/ast.h"
#include "runtime/model/declarations.h"
#include "runtime/model/fraction.h"

// From written numbers, times and fractions to exact values.
namespace drsc::sema {

// What the plain numbers at some place count from. A clock time is converted to count from there.
struct TimeBase {
  enum class Kind : std::uint8_t {
    Known,
    Unknown,     // after an error
    InTaskBody,  // only the schedule will tell
    None,        // a duration belongs here
  };

  static TimeBase at(std::optional<Time> start) {
    return {start ? Kind::Known : Kind::Unknown, start.value_or(0)};
  }
  TimeBase after(std::optional<Duration> offset) const {
    return kind != Kind::Known ? *this : at(offset ? std::optional(time + *offset) : std::nullopt);
  }

  Kind kind = Kind::Known;
  Time time = 0;
};

inline constexpr TimeBase kAbsolute = {};
inline constexpr TimeBase kInTaskBody = {TimeBase::Kind::InTaskBody};
inline constexpr TimeBase kAsDuration = {TimeBase::Kind::None};

// Gives written numbers their values. Each method reports what is wrong, and then returns nothing.
// `what` names the quantity in a message, as in "a priority". All of them take a `$NAME`.
class Numbers {
 public:
  Numbers(Workspace& workspace, const syntax::LostNames& lostNames)
      : parameters(workspace, lostNames), workspace_(workspace) {}

  // For what is no time.
  std::optional<std::int64_t> whole(const ast::Number& number, std::string_view what,
                                    const char* adviceOnDecimals = "");
  std::optional<std::int64_t> atLeast(std::int64_t least, const ast::Number& number,
                                      std::string_view what);
  std::optional<Fraction> fraction(const ast::Number& number, std::string_view what);
  std::optional<double> real(const ast::Number& number, std::string_view what);
  std::optional<model::Point> point(const ast::Pair& pair, model::Space space);

  // These take units too, and give a count of the scenario's own.
  std::optional<Duration> duration(const ast::Number& number, std::string_view what) {
    return time(number, what, kAsDuration);
  }
  std::optional<Duration> durationOfAtLeast(Duration least, const ast::Number& number,
                                            std::string_view what) {
    return noLessThan(least, duration(number, what), number, what);
  }
  // And these a clock time.
  std::optional<Time> time(const ast::Number& number, std::string_view what,
                           TimeBase base = kAbsolute);
  // In order, where the end may be `inf`.
  std::optional<Window> interval(std::optional<Time> from, const ast::Number& to, source::Span span,
                                 std::string_view what, TimeBase base = kAbsolute);

  // That of its value, if it is a parameter.
  ast::Number::Form formOf(const ast::Number& number) const {
    return number.form == ast::Number::Form::Parameter ? parameters.formOf(number) : number.form;
  }

  Parameters parameters;
  bool hasReadUnits = false;  // or a clock time
  // Without one, what has units or is a clock time has no value, and no error.
  std::optional<model::Unit> unit = model::Unit::Minutes;
  bool lackedUnit = false;  // whether that has happened

 private:
  std::optional<std::int64_t> noLessThan(std::int64_t least, std::optional<std::int64_t> value,
                                         const ast::Number& number, std::string_view what);
  std::optional<Time> inOwnUnit(const ast::Number& number, Time base);
  bool isPlain(const ast::Number& number, std::string_view what, bool allowsPercent);
  void reportTooLarge(const ast::Number& number, std::string_view limit);
  std::string written(const ast::Number& number) const;

  Workspace& workspace_;
};

}  // namespace drsc::sema
