// Reads `bench --vary`, and applies each of its variants to a day.
#pragma once

#include <llvm/ADT/ArrayRef.h>

#include "frontend/driver/bench/days.h"
#include "runtime/experiment/sweep.h"

namespace drsc::driver {

// Each of `written` is NAME=LIST. Throws UsageError.
experiment::Grid readGrid(llvm::ArrayRef<std::string> written);
// Replaces without=each-base and each-resource by what the days have. False if one has errors.
bool nameEach(experiment::Grid& grid, llvm::ArrayRef<Origin> days, DayLoader& loader);

Origin variantOf(Origin day, const experiment::Grid& grid, std::size_t variant);

}  // namespace drsc::driver
