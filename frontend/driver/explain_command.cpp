#include "frontend/driver/command.h"

namespace drsc::embedded {
// Each entry opens with a line "== CODE".
std::string_view explanations();
}  // namespace drsc::embedded

namespace drsc::driver {
namespace {

class ExplainCommand final : public Command {
 public:
  ExplainCommand() : Command("explain", "Give the reason for a diagnostic, with examples") {}

  Exit run() override {
    llvm::SmallVector<llvm::StringRef> entries;
    llvm::StringRef(embedded::explanations()).drop_front(3).split(entries, "\n== ");
    std::vector<std::string_view> codes;
    for (const llvm::StringRef entry : entries) codes.push_back(entry.split('\n').first);
    if (code_.empty()) {
      for (const std::string_view code : codes) llvm::outs() << code << '\n';
    } else {
      llvm::outs() << entries[choose("code", llvm::StringRef(code_).trim("[]"), codes)]
                          .split('\n')
                          .second.rtrim()
                   << '\n';
    }
    return Exit::Done;
  }

 private:
  cl::opt<std::string> code_{cl::Positional, cl::desc("[CODE]"), cl::sub(subcommand)};
};

}  // namespace

Command& explainCommand() {
  static ExplainCommand command;
  return command;
}

}  // namespace drsc::driver
