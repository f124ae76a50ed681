#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string_view>

#include "runtime/model/perturbation.h"
#include "stdlib/support/budget.h"

namespace drsc::schedulers {

// An option that only some schedulers have. It takes one of its words, the first by default, or
// if it has none a number, 0 by default.
struct OptionKind {
  std::string_view name;
  std::span<const std::string_view> words;
};

inline constexpr std::array<std::string_view, 4> kSlotWords = {"best-slot", "first-slot",
                                                               "first-gain-slot", "min-setup"};
inline constexpr std::array<std::string_view, 3> kOrderWords = {"priority-maxdur", "priority",
                                                                "random"};
inline constexpr std::array<std::string_view, 2> kBaseWords = {"insert", "bump"};
inline constexpr std::array<std::string_view, 2> kSolverWords = {"cbc", "glpk"};
inline constexpr std::array<std::string_view, 2> kModelWords = {"reduced", "paper"};
inline constexpr std::array<std::string_view, 2> kTiesWords = {"room", "least-busy"};
inline constexpr OptionKind kTiesOption = {"ties", kTiesWords};
inline constexpr OptionKind kSlotOption = {"slot", kSlotWords};
inline constexpr OptionKind kOrderOption = {"order", kOrderWords};
inline constexpr OptionKind kBaseOption = {"base", kBaseWords};
inline constexpr OptionKind kSolverOption = {"solver", kSolverWords};
inline constexpr OptionKind kModelOption = {"model", kModelWords};
inline constexpr OptionKind kPerturbationOption = {"perturbation", {}};
inline constexpr OptionKind kToleranceOption = {"tolerance", {}};
inline constexpr OptionKind kGapOption = {"gap", {}};
inline constexpr OptionKind kTargetOption = {"target", {}};

// The limits bound each call. With both, the first one reached ends it.
struct Options {
  std::uint64_t seed = 1;
  std::optional<std::chrono::milliseconds> timeLimit;
  std::optional<std::uint64_t> iterations;
  std::size_t jobs = 1;  // threads, for a scheduler that can use them
  model::Perturbation::Weights weights;
  // By an OptionKind's name: a number, or a word's index.
  std::map<std::string_view, double> values;
  // If set, a scheduler that builds an integer program gives it the first, in the LP format.
  std::function<void(std::string_view)> onModel;

  double number(const OptionKind& kind) const {
    return values.contains(kind.name) ? values.at(kind.name) : 0;
  }
  std::uint8_t choice(const OptionKind& kind) const {
    return static_cast<std::uint8_t>(number(kind));
  }
  // Starts the clock of a call.
  Budget budget(std::uint64_t usualIterations) const {
    return {iterations.value_or(timeLimit ? Budget::kUnlimited : usualIterations), timeLimit};
  }
};

}  // namespace drsc::schedulers
