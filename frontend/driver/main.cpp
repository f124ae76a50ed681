#include <csignal>
#include <vector>

#include "frontend/driver/command.h"
#include "frontend/source/files.h"
#include "runtime/model/scheduler.h"

namespace drsc::driver {
namespace {

constexpr const char* kOverview =
    "drsc checks and runs scenarios in DRS, a language for dynamic resource scheduling.\n";

Exit dispatch(std::vector<const char*> arguments) {
  const std::span<Command* const> commands = allCommands();
  std::vector<std::string_view> names;
  names.reserve(commands.size());
  for (const Command* command : commands) names.push_back(command->subcommand.getName());

  // "drsc help run" is "drsc run --help".
  if (arguments.size() > 1 && std::string_view(arguments[1]) == "help") {
    arguments.erase(arguments.begin() + 1);
    arguments.push_back("--help");
  }
  // LLVM would take a mistyped subcommand for a file.
  if (arguments.size() > 1 && arguments[1][0] != '-') choose("command", arguments[1], names);

  cl::HideUnrelatedOptions(llvm::ArrayRef<const cl::OptionCategory*>());
  cl::SetVersionPrinter([](llvm::raw_ostream& out) { out << "drsc " DRSC_VERSION "\n"; });
  if (!cl::ParseCommandLineOptions(static_cast<int>(arguments.size()), arguments.data(), kOverview,
                                   &llvm::errs())) {
    return Exit::UsageOrIo;
  }
  for (Command* command : commands) {
    if (command->subcommand) return command->run();
  }
  throw UsageError("name a command; 'drsc --help' lists them");
}

Exit fail(const std::string& why) {
  llvm::errs() << "drsc: error: " << why << '\n';
  return Exit::UsageOrIo;
}

Exit run(std::vector<const char*> arguments) {
  // So that a limit on file size is an error like a full disk, with nothing left half-written.
  std::signal(SIGXFSZ, SIG_IGN);
  Exit exit = Exit::Done;
  try {
    exit = dispatch(std::move(arguments));
  } catch (const UsageError& error) {
    exit = fail(error.what());
  } catch (const Refusal& error) {
    exit = fail(error.what());
  } catch (const source::IoError& error) {
    exit = fail(error.what());
  } catch (const std::bad_alloc&) {
    exit = fail("out of memory");
  }
  llvm::raw_fd_ostream& out = llvm::outs();
  out.flush();
  if (out.has_error()) exit = fail("cannot write to standard output: " + out.error().message());
  out.clear_error();
  llvm::errs().clear_error();
  return exit;
}

}  // namespace

std::span<Command* const> allCommands() {
  static const std::array kCommands = {&checkCommand(),   &runCommand(),        &verifyCommand(),
                                       &benchCommand(),   &genCommand(),        &importCommand(),
                                       &metricsCommand(), &fmtCommand(),        &lspCommand(),
                                       &explainCommand(), &schedulersCommand(), &describeCommand()};
  return kCommands;
}

}  // namespace drsc::driver

int main(int argc, const char** argv) {
  return static_cast<int>(drsc::driver::run({argv, argv + argc}));
}
