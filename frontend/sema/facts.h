#pragma once

#include "frontend/sema/context.h"

namespace drsc::sema {

// "1805 (day 2, 06:05)". On a plane the unit need not mean anything, and it is just the number.
std::string describeTime(const Context& context, Time time);

// Tells the observer how long the probed task takes on each capable resource.
void tellDurations(Context& context);

}  // namespace drsc::sema
