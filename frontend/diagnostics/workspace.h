#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "frontend/diagnostics/diagnostics.h"

namespace drsc {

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
};

}  // namespace drsc
