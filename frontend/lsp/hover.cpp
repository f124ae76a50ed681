#include <llvm/ADT/StringExtras.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/lsp/features.h"

namespace drsc::lsp {

// As plain text, so that no name can be taken for markup.
json::Value hover(Documents& documents, const json::Object& params) {
  const Document& document = documents.named(params);
  const std::size_t offset = offsetOf(document.text, objectAt(params, "position"));
  const Analysis& analysis = *document.analysis;
  std::vector<std::string> lines = documents.analyse(document, offset)->facts;

  // On a name that is defined elsewhere, its definition says more than the statement around it.
  const Occurrence* use = analysis.symbols.at(analysis.file, offset);
  const Occurrence* defined =
      use == nullptr ? nullptr : analysis.symbols.definitionOf(use->space, use->name.text);
  if (defined != nullptr && defined != use) {
    const source::Span span = defined->name.span;
    const llvm::StringRef text = analysis.workspace.sources.text(span.file);
    const llvm::StringRef line =
        text.slice(text.rfind('\n', span.begin) + 1, text.find('\n', span.begin));
    lines.insert(lines.begin(), diagnostics::printable(line.trim().take_front(200)));
  }
  if (lines.empty()) return nullptr;
  return json::Object{
      {"contents", json::Object{{"kind", "plaintext"}, {"value", llvm::join(lines, "\n")}}}};
}

}  // namespace drsc::lsp
