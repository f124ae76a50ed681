#include "frontend/driver/command.h"
#include "runtime/report/text_table.h"
#include "stdlib/schedulers/registry.h"

namespace drsc::driver {
namespace {

class SchedulersCommand final : public Command {
 public:
  SchedulersCommand() : Command("schedulers", "List the schedulers") {}

  Exit run() override {
    std::vector<std::vector<std::string>> rows;
    for (const schedulers::Entry& entry : schedulers::all()) {
      const char* remark = entry.name == schedulers::kDefault ? " (default)" : "";
      rows.push_back({std::string(entry.name), std::string(entry.summary) + remark});
    }
    report::writeTable(rows, "ll", llvm::outs());
    return Exit::Done;
  }
};

}  // namespace

Command& schedulersCommand() {
  static SchedulersCommand command;
  return command;
}

}  // namespace drsc::driver
