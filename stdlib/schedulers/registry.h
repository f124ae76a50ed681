#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "runtime/fleet/scheduler.h"
#include "runtime/model/fleet_problem.h"
#include "runtime/model/perturbation.h"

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
inline constexpr OptionKind kSlotOption = {"slot", kSlotWords};
inline constexpr OptionKind kOrderOption = {"order", kOrderWords};
inline constexpr OptionKind kBaseOption = {"base", kBaseWords};
inline constexpr OptionKind kPerturbationOption = {"perturbation", {}};

// The limits bound each call. With both, the first one reached ends it.
struct Options {
  std::uint64_t seed = 1;
  std::optional<std::chrono::milliseconds> timeLimit;
  std::optional<std::uint64_t> iterations;
  model::Perturbation::Weights weights;
  std::map<std::string_view, double>
      values;  // by an OptionKind's name: a number, or a word's index

  double number(const OptionKind& kind) const {
    return values.contains(kind.name) ? values.at(kind.name) : 0;
  }
  std::uint8_t choice(const OptionKind& kind) const {
    return static_cast<std::uint8_t>(number(kind));
  }
};

using Factory = std::unique_ptr<fleet::Scheduler>(const Options& options);

struct Entry {
  std::string_view name;
  std::string_view summary;
  Factory* make;
  std::span<const OptionKind> options;
  std::string_view problems = "any fleet";
  // Empty if it takes the problem. This sees the future, and the scheduler never sees this.
  std::string (*whyNot)(const model::FleetProblem&) = nullptr;
};

inline constexpr std::string_view kDefault = "lns";

std::span<const Entry> all();
const Entry* find(std::string_view name);

Factory makeLns, makeGreedy, makeRandom, makeExact;
Factory makeInsertOnly, makeInsertOrBump, makeInsertOrBumpPlus, makeReschedule, makeRescheduleBump,
    makeVbss;
std::string whyNotExact(const model::FleetProblem& problem);

}  // namespace drsc::schedulers
