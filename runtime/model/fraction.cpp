#include "runtime/model/fraction.h"

#include <fmt/core.h>

#include <cstdlib>

namespace drsc {
namespace {

std::string withPoint(std::int64_t scaled, int places) {
  std::string text = fmt::format("{:0{}}", std::abs(scaled), places + 1);
  text.insert(text.size() - static_cast<std::size_t>(places), ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return scaled < 0 ? "-" + text : text;
}

}  // namespace

std::string Fraction::asDecimal() const { return withPoint(millionths, 6); }

std::string Fraction::asPercent() const { return withPoint(millionths, 4) + "%"; }

}  // namespace drsc
