#include <fmt/core.h>
#include <llvm/Support/FileSystem.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/driver/command.h"
#include "frontend/driver/output_file.h"

namespace drsc::embedded {
// The files in starters/.
std::string_view fleetStarter();
std::string_view projectStarter();
std::string_view investmentStarter();
}  // namespace drsc::embedded

namespace drsc::driver {
namespace {

class NewCommand final : public Command {
 public:
  NewCommand() : Command("new", "Write a short, commented scenario to start from") {}

  std::vector<std::string_view> words() const override {
    return {"fleet", "project", "investment"};
  }

  Exit run() override {
    constexpr std::array kStarters = {embedded::fleetStarter, embedded::projectStarter,
                                      embedded::investmentStarter};
    if (llvm::StringRef(kind_).contains('.')) {
      throw UsageError(
          fmt::format("name the file with -o, as in: drsc new fleet -o {}", shellWord(kind_)));
    }
    const std::string_view text = kStarters[choose("kind of problem", kind_, words())]();
    // Unlike a run's output, what is there was written by hand.
    if (std::uint64_t size = 0; path_ != "-" && llvm::sys::fs::is_regular_file(path_) &&
                                !llvm::sys::fs::file_size(path_, size) && size > 0) {
      throw UsageError(
          fmt::format("{} is there already, and is left as it is", diagnostics::inQuotes(path_)));
    }
    OutputFile file(path_, {});
    file.stream() << text;
    file.commit();
    return Exit::Done;
  }

 private:
  cl::opt<std::string> kind_{cl::Positional, cl::desc("[KIND]"), cl::init("fleet"),
                             cl::sub(subcommand)};
  cl::opt<std::string> path_{"o", cl::desc("Write this new file, not standard output"),
                             cl::value_desc("FILE"), cl::init("-"), cl::sub(subcommand)};
};

}  // namespace

Command& newCommand() {
  static NewCommand command;
  return command;
}

}  // namespace drsc::driver
