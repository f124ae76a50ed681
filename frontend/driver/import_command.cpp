#include <fmt/core.h>
#include <llvm/Support/Path.h>

#include "frontend/driver/importers.h"
#include "frontend/driver/output_file.h"
#include "frontend/format/printer.h"
#include "frontend/import/project_file.h"
#include "frontend/source/files.h"

namespace drsc::driver {
namespace {

// A format without options.
class PlainImporter final : public Importer {
 public:
  using Reader = std::optional<import::Imported>(Workspace&, source::FileId);

  PlainImporter(const char* format, Reader* reader) : Importer(format), reader_(reader) {}

  std::optional<import::Imported> read(Workspace& workspace,
                                       const std::string& path) const override {
    const auto file = workspace.load(path);
    return file ? reader_(workspace, *file) : std::nullopt;
  }

 private:
  Reader* reader_;
};

class ImportCommand final : public Command {
 public:
  ImportCommand() : Command("import", "Convert a file of another format into a scenario") {}

  std::vector<std::string_view> words() const override { return namesOf(importers_); }

  Exit run() override {
    if (path_.empty()) throw UsageError("name a format and a file, as in: toptw pr01.txt");
    const Importer& format = chooseMode(subcommand, "format", format_, importers_);
    Workspace workspace;
    const std::optional<import::Imported> imported = format.read(workspace, path_);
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
  cl::opt<std::string> format_{cl::Positional, cl::desc("FORMAT"), cl::sub(subcommand)};
  cl::opt<std::string> path_{cl::Positional, cl::desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> outputPath_{"o", cl::desc("Write here, not to standard output"),
                                   cl::value_desc("FILE"), cl::init("-"), cl::sub(subcommand)};
  std::array<std::unique_ptr<Importer>, 4> importers_ = {
      makeToptwImporter(subcommand), makeCsvImporter(subcommand),
      std::make_unique<PlainImporter>("progen", import::readProgen),
      std::make_unique<PlainImporter>("psplib", import::readPsplib)};
};

}  // namespace

Command& importCommand() {
  static ImportCommand command;
  return command;
}

}  // namespace drsc::driver
