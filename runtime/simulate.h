#pragma once

#include "runtime/fleet/simulator.h"
#include "runtime/investment/simulator.h"
#include "runtime/project/simulator.h"

// One name for playing any kind of problem.
namespace drsc {

using fleet::simulate;
using investment::simulate;
using project::simulate;

}  // namespace drsc
