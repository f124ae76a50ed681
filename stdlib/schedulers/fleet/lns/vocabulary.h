#pragma once

#include "stdlib/schedulers/fleet/routing/inserter.h"
#include "stdlib/schedulers/fleet/routing/mender.h"

// The names that the search takes from the route model.
namespace drsc::schedulers::lns {

using routing::Gap, routing::Mode, routing::Route, routing::Stop;
using routing::Goal, routing::Index, routing::Instance, routing::Job, routing::kNone;
using routing::Inserter, routing::Insertion, routing::Mender, routing::Timer, routing::Wreck;
using routing::Rating, routing::Sequence, routing::Solution;

}  // namespace drsc::schedulers::lns
