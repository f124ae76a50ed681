#include <fmt/core.h>
#include <llvm/Support/Path.h>

#include "frontend/driver/importers.h"
#include "frontend/driver/output_file.h"
#include "frontend/format/printer.h"
#include "frontend/source/files.h"

namespace drsc::driver {
namespace {

class ImportCommand final : public Command {
 public:
  ImportCommand() : Command("import", "Convert a file of another format into a scenario") {}

  Exit run() override {
    if (path_.empty()) throw UsageError("name a format and a file, as in: toptw pr01.txt");
    const Importer& format = chooseFormat();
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
  const Importer& chooseFormat() const {
    std::vector<std::string_view> names;
    for (const auto& importer : importers_) names.push_back(importer->name);
    const Importer& chosen = *importers_[choose("format", format_, names)];
    for (const auto& entry : subcommand.OptionsMap) {
      for (const auto& other : importers_) {
        if (other.get() != &chosen && entry.second->getNumOccurrences() > 0 &&
            llvm::is_contained(entry.second->Categories, &other->category)) {
          throw UsageError(fmt::format("--{} is for {}, not {}", entry.getKey().str(), other->name,
                                       chosen.name));
        }
      }
    }
    return chosen;
  }

  cl::opt<std::string> format_{cl::Positional, cl::desc("FORMAT"), cl::sub(subcommand)};
  cl::opt<std::string> path_{cl::Positional, cl::desc("FILE"), cl::sub(subcommand)};
  cl::opt<std::string> outputPath_{"o", cl::desc("Write here, not to standard output"),
                                   cl::value_desc("FILE"), cl::init("-"), cl::sub(subcommand)};
  std::array<std::unique_ptr<Importer>, 2> importers_ = {makeToptwImporter(subcommand),
                                                         makeCsvImporter(subcommand)};
};

}  // namespace

Command& importCommand() {
  static ImportCommand command;
  return command;
}

}  // namespace drsc::driver
