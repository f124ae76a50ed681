// `run --watch`: the same run again whenever a file that it has read is saved.
#pragma once

#include "frontend/driver/command.h"
#include "frontend/driver/live_page.h"

namespace drsc::driver {

// `run` gets a fresh workspace each time, and must list there all that it reads. What it throws
// ends the watch only the first time. Otherwise this returns when standard output is gone.
Exit rerunOnSave(const LivePage& page, llvm::function_ref<Exit(Workspace&)> run);

}  // namespace drsc::driver
