#pragma once

#include <array>
#include <string_view>

#include "stdlib/schedulers/settings.h"

// Names for options that the library has promised to keep. The list is closed, and no scheduler
// reads it: a program finds any option, these included, in its scheduler's `Entry::options`.
namespace drsc::schedulers {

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

}  // namespace drsc::schedulers
