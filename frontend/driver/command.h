#pragma once

#include <llvm/Support/CommandLine.h>

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "frontend/sema/compile.h"

namespace drsc::driver {

namespace cl = llvm::cl;

enum class Exit : std::uint8_t { Done = 0, BadInput = 1, UsageOrIo = 2, SchedulerFailed = 3 };

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A subcommand owns its options, which register themselves with LLVM as they are constructed.
class Command {
 public:
  Command(const char* name, const char* summary) : subcommand(name, summary) {}
  virtual ~Command() = default;

  // May throw UsageError and source::IoError.
  virtual Exit run() = 0;

  cl::SubCommand subcommand;
};

Command& checkCommand();
Command& runCommand();
Command& verifyCommand();
Command& importCommand();
Command& schedulersCommand();

// A whole number in decimal. LLVM's own parser would read "010" as eight.
class NumberOption {
 public:
  NumberOption(cl::SubCommand& owner, const char* name, const char* value, const char* help)
      : option_(llvm::StringRef(name), cl::desc(help), cl::value_desc(value), cl::sub(owner)) {}

  // Nothing if the option was not given. Throws UsageError.
  std::optional<std::uint64_t> within(std::uint64_t least, std::uint64_t most) const;

 private:
  cl::opt<std::string> option_;
};

// "unknown scheduler 'gredy'; did you mean 'greedy'?", or else a list of the choices.
std::string unknownChoice(std::string_view what, std::string_view typed,
                          const std::vector<std::string_view>& choices);

void printDiagnostics(const Workspace& workspace);

// Reads and checks a scenario, and prints its diagnostics.
std::optional<model::Scenario> loadScenario(Workspace& workspace, const std::string& path);

}  // namespace drsc::driver
