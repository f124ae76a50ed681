#include "stdlib/schedulers/registry.h"

#include <tuple>

namespace drsc::schedulers {

#define DRSC_SCHEDULER(Kind, add) void add(Entries<model::Kind##Problem>& entries);
#include "stdlib/schedulers/schedulers.def"
#undef DRSC_SCHEDULER

namespace {

using EntriesByKind = std::tuple<Entries<model::FleetProblem>, Entries<model::ProjectProblem>,
                                 Entries<model::InvestmentProblem>>;

const EntriesByKind& listedEntries() {
  static const EntriesByKind listed = [] {
    EntriesByKind entries;
#define DRSC_SCHEDULER(Kind, add) add(std::get<Entries<model::Kind##Problem>>(entries));
#include "stdlib/schedulers/schedulers.def"
#undef DRSC_SCHEDULER
    return entries;
  }();
  return listed;
}

}  // namespace

template <>
std::span<const Entry<model::FleetProblem>> all() {
  return std::get<Entries<model::FleetProblem>>(listedEntries());
}

template <>
std::span<const Entry<model::ProjectProblem>> all() {
  return std::get<Entries<model::ProjectProblem>>(listedEntries());
}

template <>
std::span<const Entry<model::InvestmentProblem>> all() {
  return std::get<Entries<model::InvestmentProblem>>(listedEntries());
}

}  // namespace drsc::schedulers
