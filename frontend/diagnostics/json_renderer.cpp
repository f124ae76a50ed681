#include <llvm/Support/JSON.h>

#include "frontend/diagnostics/renderer.h"
#include "runtime/report/json.h"

namespace drsc::diagnostics {

void JsonRenderer::render(const source::Sources& sources, const Diagnostic& diagnostic) {
  json_.object([&] {
    json_.attribute("severity", llvm::StringRef(wordFor(diagnostic.severity)));
    json_.attribute("code", llvm::StringRef(infoFor(diagnostic.code).name));
    json_.attribute("message", report::validUtf8(diagnostic.message));
    renderSpan(sources, diagnostic.span);
    json_.attributeArray("notes", [&] {
      for (const Diagnostic::Note& note : diagnostic.notes) {
        json_.object([&] {
          json_.attribute("message", note.message);
          renderSpan(sources, note.span);
        });
      }
    });
    if (!diagnostic.advice.empty()) json_.attribute("help", diagnostic.advice);
    if (!diagnostic.fix) return;
    json_.attributeObject("fix", [&] {
      json_.attribute("replacement", diagnostic.fix->replacement);
      renderSpan(sources, diagnostic.fix->span);
    });
  });
}

void JsonRenderer::renderSpan(const source::Sources& sources, Span span) {
  const source::Position begin = sources.position(span.file, span.begin);
  const source::Position end = sources.position(span.file, span.end);
  json_.attribute("file", report::validUtf8(sources.name(span.file)));
  json_.attribute("line", begin.line);
  json_.attribute("column", begin.column);
  json_.attribute("end_line", end.line);
  json_.attribute("end_column", end.column);
}

}  // namespace drsc::diagnostics
