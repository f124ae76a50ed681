#include <iostream>

#include "frontend/driver/command.h"
#include "frontend/lsp/server.h"

namespace drsc::driver {
namespace {

class LspCommand final : public Command {
 public:
  LspCommand() : Command("lsp", "Serve an editor, over standard input and output") {}

  Exit run() override {
    std::ios::sync_with_stdio(false);
    return lsp::serve(std::cin, llvm::outs()) ? Exit::Done : Exit::BadInput;
  }

 private:
  cl::opt<bool> stdio_{"stdio", cl::desc("Accepted because clients pass it"), cl::sub(subcommand)};
  // The end of standard input already tells that the client has gone.
  cl::opt<std::string> client_{"clientProcessId", cl::desc("Accepted because clients pass it"),
                               cl::value_desc("PID"), cl::sub(subcommand)};
};

}  // namespace

Command& lspCommand() {
  static LspCommand command;
  return command;
}

}  // namespace drsc::driver
