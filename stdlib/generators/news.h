#pragma once

#include "runtime/model/fleet_problem.h"

// Draws the problems of `drsc gen news`.
namespace drsc::generators {

struct NewsOptions {
  std::size_t activities = 100;
  std::size_t arrivals = 0;  // more, one a minute after the start
  std::int64_t days = 10;
};

// The News Agency of Gallagher, Zimmerman & Smith. A seed gives the same first activities whatever
// the number of arrivals.
model::FleetProblem generateNews(const NewsOptions& options, std::uint64_t seed);

}  // namespace drsc::generators
