#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "runtime/fleet/scheduler.h"

namespace drsc::schedulers {

// The limits bound each call. With both, the first one reached ends it.
struct Options {
  std::uint64_t seed = 1;
  std::optional<std::chrono::milliseconds> timeLimit;
  std::optional<std::uint64_t> iterations;
};

struct Entry {
  std::string_view name;
  std::string_view summary;
  std::unique_ptr<fleet::Scheduler> (*make)(const Options&);
};

inline constexpr std::string_view kDefault = "lns";

std::span<const Entry> all();
const Entry* find(std::string_view name);

std::unique_ptr<fleet::Scheduler> makeGreedy(const Options& options);
std::unique_ptr<fleet::Scheduler> makeLns(const Options& options);
std::unique_ptr<fleet::Scheduler> makeRandom(const Options& options);

}  // namespace drsc::schedulers
