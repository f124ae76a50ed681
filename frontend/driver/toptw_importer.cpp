#include "frontend/driver/importers.h"
#include "frontend/import/toptw.h"

namespace drsc::driver {
namespace {

class ToptwImporter final : public Importer {
 public:
  explicit ToptwImporter(cl::SubCommand& owner) : Importer("toptw"), owner_(owner) {}

  std::optional<import::Imported> read(Workspace& workspace,
                                       const std::string& path) const override {
    const auto vehicles = vehicles_.within(1, 100'000);
    if (!vehicles)
      throw UsageError("a TOPTW file does not say how many vehicles: give --vehicles M");
    const import::ToptwOptions options = {*vehicles, decimals_.within(0, 6)};
    const auto file = workspace.load(path);
    return file ? import::readToptw(workspace, *file, options) : std::nullopt;
  }

 private:
  cl::SubCommand& owner_;
  NumberOption vehicles_{owner_, "vehicles", "M", "The number of vehicles", category};
  NumberOption decimals_{
      owner_, "decimals", "N",
      "Round distances down to N decimals (default: 1 if all coordinates are whole, else 2)",
      category};
};

}  // namespace

std::unique_ptr<Importer> makeToptwImporter(cl::SubCommand& owner) {
  return std::make_unique<ToptwImporter>(owner);
}

}  // namespace drsc::driver
