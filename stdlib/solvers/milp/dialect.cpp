#include "stdlib/solvers/milp/dialect.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "runtime/model/enum_table.h"

namespace drsc::milp {
namespace {

using llvm::StringRef;
using Words = llvm::SmallVector<StringRef, 8>;

// The most that printing with six digits loses, as a share.
constexpr double kSixDigits = 5e-6;

Words wordsOf(StringRef line) {
  Words words;
  llvm::SplitString(line, words);
  return words;
}

// The number that follows the last `label`.
std::optional<double> numberAfter(StringRef text, StringRef label) {
  const std::size_t at = text.rfind(label);
  double value = 0;
  if (at == StringRef::npos ||
      llvm::getToken(text.drop_front(at + label.size()), " \n,)").first.getAsDouble(value))
    return std::nullopt;
  return std::abs(value) < 1e30 ? std::optional(value) : std::nullopt;
}

void store(std::vector<double>& values, StringRef index, std::size_t first, StringRef value) {
  std::size_t position = 0;
  if (!index.getAsInteger(10, position) && position - first < values.size())
    value.getAsDouble(values[position - first]);
}

std::vector<std::string> cbcArguments(const Settings& settings, std::optional<double> seconds) {
  std::vector<std::string> words = {
      "-import",           "stdin_lp", "-ratioGap",  fmt::format("{}", settings.gap),
      "-integerTolerance", "1e-8",     "-increment", "1e-7"};
  if (seconds)
    words.insert(words.end(), {"-timeMode", "elapsed", "-seconds", fmt::format("{}", *seconds)});
  if (settings.nodeLimit)
    words.insert(
        words.end(),
        {"-maxNodes", std::to_string(std::min<std::uint64_t>(*settings.nodeLimit, INT32_MAX))});
  if (settings.isTight) words.insert(words.end(), {"-preprocess", "off", "-cuts", "off"});
  words.insert(words.end(), {"-solve", "-solution", "/dev/fd/3"});
  return words;
}

std::optional<double> lastCbcBound(StringRef log) {
  const auto bound = numberAfter(log, "Continuous objective value is");
  return bound ? std::optional(*bound - kSixDigits * std::abs(*bound)) : std::nullopt;
}

std::optional<Answer> readCbc(StringRef log, StringRef solution, std::vector<double> values) {
  auto [firstLine, rest] = solution.split('\n');
  const std::string_view verdict = firstLine;
  if (verdict.starts_with("Infeasible") || verdict.starts_with("Integer infeasible"))
    return Answer{.isInfeasible = true};
  const bool isSolved = verdict.starts_with("Optimal");
  if (!isSolved && !verdict.starts_with("Stopped")) return std::nullopt;
  Answer answer = {.isComplete = isSolved};
  if (const auto lower = numberAfter(log, "Lower bound:")) {
    answer.bound = *lower - 0.0005;  // it has three decimals
  } else if (const auto best = numberAfter(verdict, "objective value"); best && isSolved) {
    // A search that CBC has restarted can stop at the gap without a word of it in the verdict.
    answer.bound = *best - (1 + kSixDigits) * numberAfter(log, "as integer gap of").value_or(0);
  }
  if (!log.contains("Objective value:") && !isSolved) return answer;
  for (; !rest.empty(); rest = rest.split('\n').second) {
    const Words words = wordsOf(rest.split('\n').first.ltrim("* "));
    if (words.size() >= 3) store(values, words[0], 0, words[2]);
  }
  answer.values = std::move(values);
  return answer;
}

std::vector<std::string> glpkArguments(const Settings& settings, std::optional<double> seconds) {
  std::vector<std::string> words = {"--lp",      "/dev/stdin", "--write",
                                    "/dev/fd/3", "--mipgap",   fmt::format("{}", settings.gap)};
  // It counts only whole seconds.
  if (seconds && *seconds >= 1)
    words.insert(words.end(),
                 {"--tmlim", fmt::format("{:.0f}", std::floor(std::min(*seconds, 1e6)))});
  return words;
}

std::optional<double> lastGlpkBound(StringRef log) { return numberAfter(log, " >= "); }

std::optional<Answer> readGlpk(StringRef log, StringRef solution, std::vector<double> values) {
  if (log.contains("HAS NO PRIMAL FEASIBLE") || log.contains("HAS NO INTEGER FEASIBLE"))
    return Answer{.isInfeasible = true};
  Words status;
  for (StringRef rest = solution; !rest.empty(); rest = rest.split('\n').second) {
    const Words words = wordsOf(rest.split('\n').first);
    if (words.size() == 6 && words[0] == "s") status = words;
    if (words.size() == 3 && words[0] == "j") store(values, words[1], 1, words[2]);
  }
  if (status.empty()) return std::nullopt;
  Answer answer = {.bound = lastGlpkBound(log),
                   .isComplete = status[4] == "o" || log.contains("GAP TOLERANCE REACHED")};
  if (status[4] == "o" || status[4] == "f") answer.values = std::move(values);
  if (double best = 0; status[4] == "o" && !status[5].getAsDouble(best)) {
    // It prunes by the value that the log has, which is from before the variables were rounded.
    answer.bound = std::min(best, numberAfter(log, "mip =").value_or(best));
  }
  return answer;
}

}  // namespace

const Dialect& dialectOf(Solver solver) {
  static constexpr std::array kDialects = {
      Dialect{"cbc", "coinor-cbc", 1e5, cbcArguments, readCbc, lastCbcBound},
      Dialect{"glpsol", "glpk-utils", 1e4, glpkArguments, readGlpk, lastGlpkBound}};
  return entryFor(kDialects, solver);
}

}  // namespace drsc::milp
