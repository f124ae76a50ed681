#pragma once

#include <optional>

#include "frontend/diagnostics/workspace.h"
#include "frontend/sema/observer.h"
#include "runtime/model/scenario.h"

// The checker's entry: from a scenario's text to a checked model.
namespace drsc::sema {

enum class Header : std::uint8_t {
  Required,
  Optional,
  Ignored,  // only a fleet's declarations are wanted, and events are an error
};

struct Compiled {
  model::Scenario scenario;
  bool hasHeader = false;  // if not, it holds declarations only
};

// Proves the rules of docs/language.md, for the workspace's variant. Nothing if there are errors,
// which the workspace then has.
std::optional<Compiled> compile(Workspace& workspace, source::FileId file, Header header,
                                Observer* observer = nullptr);

}  // namespace drsc::sema
