#include <fmt/core.h>
#include <llvm/Support/Path.h>

#include "frontend/driver/command.h"
#include "frontend/driver/output_file.h"
#include "frontend/format/printer.h"
#include "frontend/import/toptw.h"
#include "frontend/source/files.h"

namespace drsc::driver {
namespace {

class ImportCommand final : public Command {
 public:
  ImportCommand() : Command("import", "Convert a file of another format into a scenario") {}

  Exit run() override {
    if (path_.empty()) throw UsageError("name a format and a file, as in: toptw pr01.txt");
    const Format& format = chooseFormat();
    Workspace workspace;
    const std::optional<import::Imported> imported = (this->*format.read)(workspace);
    printDiagnostics(workspace);
    if (!imported) return Exit::BadInput;

    OutputFile output(outputPath_, workspace.sources.paths);
    const std::string name = source::displayName(path_);
    format::printComment(fmt::format("Imported by 'drsc import {}' from {}.\n{}", format.name,
                                     llvm::sys::path::filename(name).str(), imported->comment),
                         output.stream());
    output.stream() << '\n';
    format::print(imported->scenario, output.stream());
    output.commit();
    return Exit::Done;
  }

 private:
  struct Format {
    std::string_view name;
    std::optional<import::Imported> (ImportCommand::*read)(Workspace&) const;
  };

  const Format& chooseFormat() const {
    static constexpr std::array kFormats = {Format{"toptw", &ImportCommand::readToptw}};
    std::vector<std::string_view> names;
    for (const Format& format : kFormats) {
      if (format.name == format_) return format;
      names.push_back(format.name);
    }
    throw UsageError(unknownChoice("format", format_, names));
  }

  std::optional<import::Imported> readToptw(Workspace& workspace) const {
    const auto vehicles = vehicles_.within(1, 100'000);
    if (!vehicles)
      throw UsageError("a TOPTW file does not say how many vehicles: give --vehicles M");
    const import::ToptwOptions options = {*vehicles, decimals_.within(0, 6)};
    const auto file = workspace.load(path_);
    return file ? import::readToptw(workspace, *file, options) : std::nullopt;
  }

  cl::opt<std::string> format_{cl::Positional, cl::desc("FORMAT"), cl::sub(subcommand)};
  cl::opt<std::string> path_{cl::Positional, cl::desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> outputPath_{"o", cl::desc("Write here, not to standard output"),
                                   cl::value_desc("FILE"), cl::init("-"), cl::sub(subcommand)};
  NumberOption vehicles_{subcommand, "vehicles", "M", "toptw: the number of vehicles"};
  NumberOption decimals_{subcommand, "decimals", "N",
                         "toptw: round distances down to N decimals (default: 1 if all "
                         "coordinates are whole, else 2)"};
};

}  // namespace

Command& importCommand() {
  static ImportCommand command;
  return command;
}

}  // namespace drsc::driver
