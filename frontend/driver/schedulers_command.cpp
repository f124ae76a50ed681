#include <fmt/format.h>

#include "frontend/driver/command.h"
#include "runtime/report/text_table.h"
#include "stdlib/schedulers/registry.h"

namespace drsc::driver {
namespace {

class SchedulersCommand final : public Command {
 public:
  SchedulersCommand() : Command("schedulers", "List the schedulers") {}

  Exit run() override {
    std::vector<std::vector<std::string>> rows = {{"scheduler", "problems", "options"}};
    std::map<std::string_view, std::string> values;
    schedulers::forEachEntry([&]<class Problem>(const schedulers::Entry<Problem>& entry) {
      std::string names;
      for (const schedulers::OptionKind& kind : entry.options) {
        names += fmt::format("{} ", kind.name);
        values[kind.name] = kind.words.empty() ? "a number from 0 up"
                                               : fmt::format("{}", fmt::join(kind.words, ", "));
      }
      const char* remark = &entry == schedulers::all<Problem>().data() ? " (default)" : "";
      rows.push_back(
          {std::string(entry.name),
           fmt::format("{} {}", entry.limits.empty() ? "any" : entry.limits, Problem::kKind), names,
           std::string(entry.summary) + remark});
    });
    report::writeTable(rows, "llll", llvm::outs());

    llvm::outs()
        << "\nGive an option as --option NAME=VALUE. Of several words, the first is the default.\n";
    rows.clear();
    for (const auto& [name, choices] : values) rows.push_back({std::string(name), choices});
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
