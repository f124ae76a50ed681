#include "stdlib/solvers/milp/solver.h"

#include <fmt/core.h>
#include <llvm/Support/Program.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "runtime/model/scheduler.h"
#include "stdlib/solvers/milp/dialect.h"
#include "stdlib/support/child.h"

namespace drsc::milp {
namespace {

using Clock = std::chrono::steady_clock;

// Both solvers take values for equal that differ by a share of 1e-7. This is twice that.
constexpr double kTolerance = 2e-7;
constexpr int kMostCalls = 12;

// Its bound is on our objective.
Answer callSolver(const Model& model, Settings settings, Child::Deadline deadline) {
  if (deadline && Clock::now() >= *deadline) return {};
  const Descriptor input = Descriptor::scratchFile(model.toLp(Model::Reader::Solver));
  const Descriptor log = Descriptor::scratchFile();
  const Descriptor solution = Descriptor::scratchFile();

  const Clock::time_point began = Clock::now();
  const auto secondsTo = [&](Clock::time_point time) {
    return std::chrono::duration<double>(time - began).count();
  };
  std::optional<double> seconds;
  if (deadline) {
    // A solver needs time to start and to write, and looks at its clock only now and then.
    seconds = 0.8 * secondsTo(*deadline) - 0.02;
    if (*seconds <= 0) return {};
  }
  const Dialect& dialect = dialectOf(settings.solver);
  std::vector<std::string> command = dialect.arguments(settings, seconds);
  command.insert(command.begin(), dialect.program);
  const auto status =
      Child(command, std::array{input.number(), log.number(), log.number(), solution.number()})
          .wait(deadline);

  const std::string said = log.readAll();
  std::optional<Answer> answer;
  if (!status) {
    // The last line may break off within a number.
    answer = {.bound = dialect.lastBound(llvm::StringRef(said).take_front(said.rfind('\n') + 1))};
  } else if (*status == 0) {
    answer = dialect.read(said, solution.readAll(), std::vector<double>(model.variableCount()));
  }
  // Without its preprocessing, CBC 2.10 crashes on a model that bounds alone show to be infeasible.
  if (!answer && std::exchange(settings.isTight, false))
    return callSolver(model, settings, deadline);
  if (!answer) {
    const llvm::StringRef end = llvm::StringRef(said).rtrim().take_back(200);
    throw std::runtime_error(
        fmt::format("'{}' {} without a solution{}{}", dialect.program, describeExit(*status),
                    end.empty() ? "" : "; it said: ", end.drop_front(end.rfind('\n') + 1).str()));
  }
  // CBC also says "infeasible" when its time runs out during preprocessing.
  if (seconds && secondsTo(Clock::now()) >= *seconds) answer->isInfeasible = false;
  if (answer->bound) *answer->bound *= -model.solversGainUnit();
  for (Variable i = 0; answer->values && i < model.variableCount(); ++i) {
    if (model.isBinary(i)) (*answer->values)[i] = std::round((*answer->values)[i]);
  }
  return *answer;
}

// Solves a relaxation that is within the solver's precision, and holds each solution to the model
// itself. One that fails is cut off, as is one that the tolerance leaves in doubt of being the
// best.
Result solveThrough(Model relaxed, const Model& model, const Settings& settings,
                    Child::Deadline deadline) {
  const double step = model.gainStep();
  Result result;
  double best = -HUGE_VAL;
  for (int call = 0; call < kMostCalls; ++call) {
    const Answer answer = callSolver(relaxed, settings, deadline);
    if (answer.isInfeasible)
      return result.values ? Result{std::move(result.values), best} : Result{.isInfeasible = true};
    const double value = answer.values ? model.objectiveOf(*answer.values) : -HUGE_VAL;
    const bool isValid = answer.values && !model.cutOffIfBroken(*answer.values, relaxed);
    if (isValid && value > best) {
      best = value;
      result.values = answer.values;
    }
    bool isInDoubt = false;
    if (answer.bound) {
      const double margin = kTolerance * (1 + std::abs(*answer.bound) + model.largestGain());
      double bound = std::max(*answer.bound, value) + margin;
      if (step > 0) bound = step * std::floor(bound / step);
      result.bound = std::max(best, std::min(bound, result.bound.value_or(HUGE_VAL)));
      isInDoubt = *result.bound > best && *answer.bound <= value + margin;
    }
    result.lacksPrecision = answer.values && (!isValid || isInDoubt);
    if (!result.lacksPrecision || !answer.isComplete || (isValid && step == 0)) break;
    if (isValid) relaxed.cutOffNoBetter(*answer.values);
  }
  return result;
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
  if (settings.timeLimit == Clock::duration()) return {};
  const Child::Deadline deadline =
      settings.timeLimit ? std::optional(Clock::now() + *settings.timeLimit) : std::nullopt;
  Result result = {.lacksPrecision = true};
  if (auto relaxed = model.relaxedTo(dialectOf(settings.solver).largestCoefficient))
    result = solveThrough(std::move(*relaxed), model, settings, deadline);
  if (result.values || !result.lacksPrecision) return result;

  // The model as it is can still give a solution, though it proves nothing.
  Answer answer = callSolver(model, settings, deadline);
  if (Model unused; answer.values && !model.cutOffIfBroken(*answer.values, unused))
    result.values = std::move(answer.values);
  return result;
}

}  // namespace drsc::milp
