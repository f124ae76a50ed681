#pragma once

#include "stdlib/schedulers/project/robust/selection.h"

// Intervals around a schedule that is already there, without a solver.
namespace drsc::schedulers::robust {

// Whether every task could be anywhere in its interval, whatever the others do in theirs.
bool holdsTogether(const rcpsp::Instance& instance, const Intervals& intervals, Time now);

// Without any slack.
Intervals intervalsAt(const rcpsp::Instance& instance, const rcpsp::Starts& starts);

// Lets each interval grow towards `ends`, in turns, as far as there is room.
Intervals widen(const rcpsp::Instance& instance, Intervals intervals, std::vector<Time> ends);

}  // namespace drsc::schedulers::robust
