#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "frontend/diagnostics/diagnostics.h"
#include "runtime/model/variant.h"

// What every phase of the front end is handed: the sources, and the diagnostics so far.
namespace drsc {

// A `$NAME` in the text.
struct ParameterUse {
  std::string name;
  source::Span span;       // of the name alone
  source::Span statement;  // up to its body
};

// The files that a command reads, and what it has to say about them. All text comes in through
// here.
struct Workspace {
  // Nothing, after a diagnostic, if the file is too large or is not text. Throws source::IoError.
  std::optional<source::FileId> load(const std::string& path);
  std::optional<source::FileId> add(std::string name, std::string bytes);

  diagnostics::Diagnostic& report(diagnostics::Code code, source::Span span, std::string message) {
    return diagnostics.report(code, span, std::move(message));
  }
  bool hasErrors() const { return diagnostics.errorCount() > 0; }

  // For an editor: the text that stands in for a file, if any does.
  std::function<const std::string*(const std::string& path)> unsavedText = [](const std::string&) {
    return nullptr;
  };
  std::map<source::FileId, source::Span> importedAt;
  source::Sources sources;
  diagnostics::Diagnostics diagnostics;

  // Set this before compiling. It applies to a scenario, or to a fleet and then its recipe.
  model::Variant variant;
  std::set<std::string> parameterNames;  // of every `let` so far
  std::vector<ParameterUse> parameterUses;
};

}  // namespace drsc
