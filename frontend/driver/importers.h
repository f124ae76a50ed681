#pragma once

#include <memory>

#include "frontend/driver/command.h"
#include "frontend/import/imported.h"

namespace drsc::driver {

// One format of `drsc import`, with its own options.
class Importer {
 public:
  explicit Importer(const char* format) : name(format), category(format) {}
  virtual ~Importer() = default;

  // Nothing if there are errors, which the workspace then has.
  virtual std::optional<import::Imported> read(Workspace& workspace,
                                               const std::string& path) const = 0;

  std::string_view name;
  cl::OptionCategory category;
};

std::unique_ptr<Importer> makeToptwImporter(cl::SubCommand& owner);
std::unique_ptr<Importer> makeCsvImporter(cl::SubCommand& owner);

}  // namespace drsc::driver
