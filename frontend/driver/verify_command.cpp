#include <fmt/core.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/command.h"
#include "frontend/source/line_reader.h"
#include "runtime/verify/audit.h"

namespace drsc::driver {
namespace {

class VerifyCommand final : public Command {
 public:
  VerifyCommand() : Command("verify", "Audit a recorded run against its scenario") {}

  Exit run() override {
    if (tracePath_.empty()) throw UsageError("name a scenario, then its trace");
    if (path_ == "-" && tracePath_ == "-") throw UsageError("only one file can be standard input");
    Workspace workspace;
    const auto scenario = loadScenario(workspace, path_);
    if (!scenario) return Exit::BadInput;

    source::LineReader lines(tracePath_);
    const std::string name = source::displayName(tracePath_);
    try {
      const std::string outcome = std::visit(
          [&](const auto& problem) { return verify::audit(problem, [&] { return lines.next(); }); },
          *scenario);
      llvm::outs() << fmt::format("{}: ok ({})\n", name, outcome);
      return Exit::Done;
    } catch (const trace::Fault& fault) {
      llvm::errs() << fmt::format("{}:{}:1: error: {} [audit-failed]\n", name, fault.line(),
                                  diagnostics::printable(fault.what()));
      return Exit::BadInput;
    }
  }

 private:
  cl::opt<std::string> path_{cl::Positional, cl::desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> tracePath_{cl::Positional, cl::desc("TRACE"), cl::sub(subcommand)};
};

}  // namespace

Command& verifyCommand() {
  static VerifyCommand command;
  return command;
}

}  // namespace drsc::driver
