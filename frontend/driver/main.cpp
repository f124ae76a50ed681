#include <fcntl.h>
#include <fmt/core.h>
#include <llvm/ADT/StringExtras.h>
#include <unistd.h>

#include <csignal>
#include <vector>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/allocate/allocate_command.h"
#include "frontend/driver/command.h"
#include "frontend/driver/invocation.h"
#include "frontend/driver/output_file.h"
#include "frontend/source/files.h"
#include "runtime/model/scheduler.h"

namespace drsc::driver {
namespace {

constexpr const char* kOverview =
    "drsc checks and runs scenarios in DRS, a language for dynamic resource scheduling.\n";

// LLVM takes any word that starts with @ for a file of more arguments. So it gets only the flags,
// each joined to its value. Returns the operands, which are the other words after the command.
std::vector<std::string> takeOperands(const cl::SubCommand& subcommand,
                                      std::vector<std::string>& arguments) {
  std::vector<std::string> flags(arguments.begin(), arguments.begin() + 2);
  std::vector<std::string> operands;
  for (auto word = arguments.begin() + 2; word != arguments.end(); ++word) {
    if (*word == "--") {
      operands.insert(operands.end(), word + 1, arguments.end());
      break;
    }
    const bool isFlag = word->size() > 1 && word->front() == '-';
    (isFlag ? flags : operands).push_back(*word);
    const cl::Option* option = subcommand.OptionsMap.lookup(llvm::StringRef(*word).ltrim('-'));
    if (isFlag && option != nullptr && option->getValueExpectedFlag() == cl::ValueRequired &&
        word + 1 != arguments.end())
      flags.back() += "=" + *++word;
  }
  arguments = std::move(flags);
  return operands;
}

void giveOperands(const cl::SubCommand& subcommand, const std::vector<std::string>& operands) {
  const auto* slot = subcommand.PositionalOpts.begin();
  for (const std::string& operand : operands) {
    if (slot == subcommand.PositionalOpts.end()) {
      throw UsageError(fmt::format("Too many positional arguments: {} is one more than '{}' takes",
                                   diagnostics::inQuotes(operand), subcommand.getName().str()));
    }
    (*slot)->addOccurrence(0, "", operand);
    if ((*slot)->getNumOccurrencesFlag() == cl::Optional) ++slot;
  }
}

bool parseFlags(const std::vector<std::string>& arguments) {
  std::vector<const char*> words;
  words.reserve(arguments.size());
  for (const std::string& argument : arguments) words.push_back(argument.c_str());
  cl::HideUnrelatedOptions(llvm::ArrayRef<const cl::OptionCategory*>());
  cl::SetVersionPrinter([](llvm::raw_ostream& out) { out << "drsc " DRSC_VERSION "\n"; });
  std::string complaints;
  llvm::raw_string_ostream out(complaints);
  const bool isSound =
      cl::ParseCommandLineOptions(static_cast<int>(words.size()), words.data(), kOverview, &out);
  // Only the command's own help lists its flags.
  if (const std::size_t at = complaints.rfind(" --help'");
      at != std::string::npos && !arguments[1].starts_with('-'))
    complaints.insert(at, " " + arguments[1]);
  for (const llvm::StringRef line : llvm::split(complaints, '\n')) {
    if (!line.empty()) llvm::errs() << diagnostics::printable(line) << '\n';
  }
  return isSound;
}

Exit dispatch(std::vector<std::string> arguments) {
  const std::span<Command* const> commands = allCommands();
  std::vector<std::string_view> names;
  names.reserve(commands.size());
  for (const Command* command : commands) names.push_back(command->subcommand.getName());

  // "drsc help run" is "drsc run --help".
  if (arguments.size() > 1 && arguments[1] == "help") {
    arguments.erase(arguments.begin() + 1);
    arguments.emplace_back("--help");
  }
  Command* command = nullptr;
  std::vector<std::string> operands;
  if (arguments.size() > 1 && !arguments[1].starts_with('-')) {
    command = commands[choose("command", arguments[1], names)];
    operands = takeOperands(command->subcommand, arguments);
  }
  if (!parseFlags(arguments)) return Exit::UsageOrIo;
  if (command == nullptr) throw UsageError("name a command; 'drsc --help' lists them");
  giveOperands(command->subcommand, operands);
  return command->run();
}

// Otherwise the next file to be opened would take a closed stream's number, and get what was meant
// for that. Reading a closed input, or writing results to a closed output, still fails.
void occupyClosedStreams() {
  constexpr std::array kModes = {O_WRONLY, O_RDONLY, O_WRONLY};
  for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; ++stream) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", kModes[stream]);
  }
}

Exit fail(const std::string& why) {
  tell("error", why);
  return Exit::UsageOrIo;
}

Exit run(std::vector<std::string> arguments) {
  occupyClosedStreams();
  bufferWell(llvm::outs());
  if (!arguments.empty()) typedArguments().assign(arguments.begin() + 1, arguments.end());
  // So that a limit on file size is an error like a full disk, with nothing left half-written.
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);  // if it came in ignored, no child could be waited for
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

int runCommandLine(std::vector<std::string> arguments) {
  return static_cast<int>(run(std::move(arguments)));
}

std::span<Command* const> allCommands() {
  static const std::array kCommands = {&newCommand(),     &checkCommand(),      &runCommand(),
                                       &verifyCommand(),  &benchCommand(),      &allocateCommand(),
                                       &genCommand(),     &importCommand(),     &calibrateCommand(),
                                       &metricsCommand(), &fmtCommand(),        &lspCommand(),
                                       &explainCommand(), &schedulersCommand(), &describeCommand()};
  return kCommands;
}

}  // namespace drsc::driver

int main(int argc, const char** argv) { return drsc::driver::runCommandLine({argv, argv + argc}); }
