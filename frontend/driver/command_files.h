// Finds the files that another program's command depends on, so that no output overwrites them and
// a study notices when they change. docs/studies.md says how far the search goes.
#pragma once

#include <string>
#include <vector>

namespace drsc::driver {

struct CommandFiles {
  std::vector<std::string> programs;  // with the scripts and modules that they use
  std::vector<std::string> others;    // that it names, each of which may as well be its output
};

CommandFiles filesOfCommand(const std::string& shellCommand);

}  // namespace drsc::driver
