#pragma once

#include "runtime/verify/ledger.h"

// What a start must satisfy, whether it happens or is only planned. Each fails the audit.
namespace drsc::verify {

// The task is open, the resource can do it, and it lies in its window.
void requireFit(const Ledger& ledger, model::ResourceId resource, const trace::Visit& visit);

void requireArrival(const Ledger& ledger, model::ResourceId resource, const trace::Visit& visit,
                    Time arrival);

// The resource can get home, if it must, when it is at `from` at `time`.
void requireWayHome(const Ledger& ledger, model::ResourceId resource, const model::Waypoint& from,
                    Time time);

// Against each predecessor's latest attempt by `start`, counting those in the plan if asked to.
void requirePrecedences(const Ledger& ledger, model::TaskId task, Time start, bool countPlanned);

}  // namespace drsc::verify
