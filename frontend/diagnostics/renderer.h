#pragma once

#include "frontend/diagnostics/diagnostics.h"

namespace llvm {
class raw_ostream;
// Shows diagnostics to a person, or as JSON to a program.
namespace json {
class OStream;
}
}  // namespace llvm

namespace drsc::diagnostics {

class Renderer {
 public:
  virtual ~Renderer() = default;
  virtual void render(const source::Sources& sources, const Diagnostic& diagnostic) = 0;

  void renderAll(const source::Sources& sources, const Diagnostics& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics.sorted()) render(sources, diagnostic);
  }
};

// FILE:LINE:COLUMN: error: MESSAGE [code], the line with a caret, then notes and help.
class TextRenderer final : public Renderer {
 public:
  // Colours follow the terminal and NO_COLOR.
  explicit TextRenderer(llvm::raw_ostream& out);
  void render(const source::Sources& sources, const Diagnostic& diagnostic) override;

 private:
  void renderPlace(const source::Sources& sources, Span span, Severity severity,
                   const std::string& message);

  llvm::raw_ostream& out_;
  bool hasColours_;
};

// One object for each diagnostic, into an array that the caller has opened.
class JsonRenderer final : public Renderer {
 public:
  explicit JsonRenderer(llvm::json::OStream& json) : json_(json) {}
  void render(const source::Sources& sources, const Diagnostic& diagnostic) override;

 private:
  void renderSpan(const source::Sources& sources, Span span);

  llvm::json::OStream& json_;
};

}  // namespace drsc::diagnostics
