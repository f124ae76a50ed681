#include "stdlib/solvers/milp/solver.h"

#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Program.h>

#include <array>
#include <cmath>

#include "runtime/model/scheduler.h"
#include "stdlib/support/child.h"

namespace drsc::milp {
namespace {

using llvm::StringRef;
using Words = llvm::SmallVector<StringRef, 8>;

// How to call one solver, which reads the model from standard input and writes the solution to
// descriptor 3, and how to read what it says. Its objective is minus ours.
struct Dialect {
  const char* program;
  const char* package;
  std::vector<std::string> (*arguments)(const Settings& settings, std::optional<double> seconds);
  // `values` has a zero for each variable. Nothing if the solver did not get as far as a verdict.
  std::optional<Result> (*read)(StringRef log, StringRef solution, std::vector<double> values);
};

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
  std::vector<std::string> words = {"-import",           "stdin_lp",
                                    "-ratioGap",         fmt::format("{}", settings.gap),
                                    "-integerTolerance", "1e-8"};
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

std::optional<Result> readCbc(StringRef log, StringRef solution, std::vector<double> values) {
  auto [verdict, rest] = solution.split('\n');
  if (verdict.startswith("Infeasible") || verdict.startswith("Integer infeasible"))
    return Result{.isInfeasible = true};
  const bool isSolved = verdict.startswith("Optimal");
  if (!isSolved && !verdict.startswith("Stopped")) return std::nullopt;
  Result result = {.bound = numberAfter(log, "Lower bound:")};
  if (isSolved && !result.bound) result.bound = numberAfter(verdict, "objective value");
  if (!log.contains("Objective value:") && !isSolved) return result;
  for (; !rest.empty(); rest = rest.split('\n').second) {
    const Words words = wordsOf(rest.split('\n').first.ltrim("* "));
    if (words.size() >= 3) store(values, words[0], 0, words[2]);
  }
  result.values = std::move(values);
  return result;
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

std::optional<Result> readGlpk(StringRef log, StringRef solution, std::vector<double> values) {
  if (log.contains("HAS NO PRIMAL FEASIBLE") || log.contains("HAS NO INTEGER FEASIBLE"))
    return Result{.isInfeasible = true};
  Words status;
  for (StringRef rest = solution; !rest.empty(); rest = rest.split('\n').second) {
    const Words words = wordsOf(rest.split('\n').first);
    if (words.size() == 6 && words[0] == "s") status = words;
    if (words.size() == 3 && words[0] == "j") store(values, words[1], 1, words[2]);
  }
  if (status.empty()) return std::nullopt;
  Result result;
  if (status[4] == "o" || status[4] == "f") result.values = std::move(values);
  result.bound = numberAfter(log, " >= ");
  if (status[4] == "o") status[5].getAsDouble(result.bound.emplace());
  return result;
}

const Dialect& dialectOf(Solver solver) {
  static constexpr std::array kDialects = {
      Dialect{"cbc", "coinor-cbc", cbcArguments, readCbc},
      Dialect{"glpsol", "glpk-utils", glpkArguments, readGlpk}};
  return kDialects[static_cast<std::size_t>(solver)];
}

}  // namespace

void requireInstalled(Solver solver) {
  const Dialect& dialect = dialectOf(solver);
  if (llvm::sys::findProgramByName(dialect.program)) return;
  throw Refusal(fmt::format(
      "this scheduler needs the solver '{}', which is not on the PATH; Debian's package is {}",
      dialect.program, dialect.package));
}

Result solve(const Model& model, const Settings& settings) {
  using Clock = std::chrono::steady_clock;
  if (settings.timeLimit == Clock::duration()) return {};
  const Child::Deadline deadline =
      settings.timeLimit ? std::optional(Clock::now() + *settings.timeLimit) : std::nullopt;
  const Descriptor input = Descriptor::scratchFile(model.toLp(Model::Reader::Solver));
  const Descriptor log = Descriptor::scratchFile();
  const Descriptor solution = Descriptor::scratchFile();

  std::optional<double> seconds;
  if (deadline) {
    // A solver needs time to start and to write, and looks at its clock only now and then.
    seconds = 0.8 * std::chrono::duration<double>(*deadline - Clock::now()).count() - 0.02;
    if (*seconds <= 0) return {};
  }
  const Dialect& dialect = dialectOf(settings.solver);
  std::vector<std::string> command = dialect.arguments(settings, seconds);
  command.insert(command.begin(), dialect.program);
  const auto status =
      Child(command, std::array{input.number(), log.number(), log.number(), solution.number()})
          .wait(deadline);

  const std::string said = log.readAll();
  std::optional<Result> result;
  if (!status) {
    const auto bound = numberAfter(said, "Continuous objective value is");
    result = {.bound = bound ? bound : numberAfter(said, " >= ")};
  } else if (*status == 0) {
    result = dialect.read(said, solution.readAll(), std::vector<double>(model.variableCount()));
  }
  // Without its preprocessing, CBC 2.10 crashes on a model that bounds alone show to be infeasible.
  if (!result && settings.isTight) {
    Settings plain = settings;
    plain.isTight = false;
    if (deadline) plain.timeLimit = std::max(*deadline - Clock::now(), Clock::duration());
    return solve(model, plain);
  }
  if (!result) {
    throw std::runtime_error(fmt::format(
        "'{}' {} without a solution; it said: {}", dialect.program, describeExit(*status),
        StringRef(said).rtrim().take_back(200).rsplit('\n').second.str()));
  }
  if (result->bound) result->bound = -*result->bound;
  if (!result->values) return *result;
  for (Variable i = 0; i < model.variableCount(); ++i) {
    if (model.isBinary(i)) (*result->values)[i] = std::round((*result->values)[i]);
  }
  if (result->bound) result->bound = std::max(*result->bound, model.objectiveOf(*result->values));
  return *result;
}

}  // namespace drsc::milp
