#pragma once

#include "runtime/verify/ledger.h"

// The part of a fleet's audit that follows journeys.
namespace drsc::verify {

// Ends the resource's journey if it has arrived by now.
void settle(Ledger& ledger, model::ResourceId id);

// Expects the records of a resource that drops its task or journey, if it has one.
void expectStop(Ledger& ledger, model::ResourceId id, trace::Cause cause);

// Whether the journey under way is the one that the resource's route calls for.
bool journeyIsWanted(const Ledger& ledger, model::ResourceId id);

// Expects an idle resource to set out for its next task or for home, if it is time.
void expectDeparture(Ledger& ledger, model::ResourceId id);

}  // namespace drsc::verify
