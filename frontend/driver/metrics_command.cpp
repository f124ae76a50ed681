#include "frontend/driver/command.h"
#include "frontend/driver/variant_flags.h"
#include "runtime/report/fleet/metrics.h"
#include "runtime/report/investment/metrics.h"
#include "runtime/report/project/metrics.h"

namespace drsc::driver {
namespace {

class MetricsCommand final : public Command {
 public:
  MetricsCommand()
      : Command("metrics", "Measure how hard a scenario is, before any scheduler runs") {}

  Exit run() override {
    if (path_.empty()) throw UsageError("name a scenario, or - for standard input");
    Workspace workspace;
    workspace.variant = variant_.read();
    const auto scenario = loadScenario(workspace, path_);
    if (!scenario) return Exit::BadInput;
    std::visit(
        [this](const auto& problem) {
          const auto metrics = report::measure(problem);
          json_ ? writeJson(metrics, llvm::outs()) : writeSummary(metrics, llvm::outs());
        },
        *scenario);
    return Exit::Done;
  }

 private:
  cl::opt<std::string> path_{cl::Positional, cl::desc("FILE"), cl::sub(subcommand)};
  VariantFlags variant_{subcommand};
  cl::opt<bool> json_{"json", cl::desc("Print the figures as JSON"), cl::sub(subcommand)};
};

}  // namespace

Command& metricsCommand() {
  static MetricsCommand command;
  return command;
}

}  // namespace drsc::driver
