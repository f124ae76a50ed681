#pragma once

#include "stdlib/schedulers/fleet/routing/rules/rule_set.h"
#include "stdlib/schedulers/fleet/routing/rules/way_home.h"

// The list of the rules of a route. Every built-in fleet scheduler takes its rules from here.
namespace drsc::schedulers::routing {

// They are asked in this order, after Windows.
using Rules = RuleSet<WayHome>;

}  // namespace drsc::schedulers::routing
