#include "frontend/diagnostics/renderer.h"
#include "frontend/diagnostics/spelling.h"
#include "frontend/format/formatter.h"
#include "frontend/lsp/features.h"
#include "runtime/report/json.h"

namespace drsc::lsp {
namespace {

using diagnostics::Diagnostic;

// What is wrong in an imported file shows on the import that leads to it.
class LspRenderer final : public diagnostics::Renderer {
 public:
  LspRenderer(const Documents& documents, const Analysis& analysis)
      : documents_(documents), analysis_(analysis) {}

  void render(const source::Sources& sources, const Diagnostic& diagnostic) override {
    std::string message =
        diagnostic.message + (diagnostic.advice.empty() ? "" : "\nhelp: " + diagnostic.advice);
    json::Array related;
    source::Span span = diagnostic.span;
    if (span.file != analysis_.file) {
      message = "in " + diagnostics::inQuotes(sources.name(span.file)) + ": " + message;
      relate(related, span, "it is here");
      while (span.file != analysis_.file) span = analysis_.workspace.importedAt.at(span.file);
    }
    for (const Diagnostic::Note& note : diagnostic.notes) relate(related, note.span, note.message);
    rendered.push_back(json::Object{{"range", rangeOf(sources, span)},
                                    {"severity", 3 - static_cast<int>(diagnostic.severity)},
                                    {"code", llvm::StringRef(infoFor(diagnostic.code).name)},
                                    {"source", "drsc"},
                                    {"message", report::validUtf8(message)},
                                    {"relatedInformation", std::move(related)}});
  }

  json::Array rendered;

 private:
  void relate(json::Array& related, source::Span span, const std::string& message) const {
    related.push_back(
        json::Object{{"location", documents_.locationOf(analysis_, span)}, {"message", message}});
  }

  const Documents& documents_;
  const Analysis& analysis_;
};

json::Array editsOf(const Analysis& analysis, source::Span span, const std::string& text) {
  return json::Array{
      json::Object{{"range", rangeOf(analysis.workspace.sources, span)}, {"newText", text}}};
}

}  // namespace

json::Value diagnosticsOf(const Documents& documents, const Document& document) {
  // More than an editor can usefully show would only make each keystroke slow.
  constexpr std::size_t kMost = 500;
  const Workspace& workspace = document.analysis->workspace;
  std::vector<Diagnostic> all = workspace.diagnostics.sorted();
  if (all.size() > kMost) {
    std::stable_sort(all.begin(), all.end(), [](const Diagnostic& a, const Diagnostic& b) {
      return a.severity > b.severity;
    });
  }
  LspRenderer renderer(documents, *document.analysis);
  for (std::size_t i = 0; i < std::min(all.size(), kMost); ++i)
    renderer.render(workspace.sources, all[i]);
  return std::move(renderer.rendered);
}

json::Value codeAction(Documents& documents, const json::Object& params) {
  const Document& document = documents.named(params);
  const Analysis& analysis = *document.analysis;
  const std::string_view text = analysis.text();
  // Whole lines, as a cursor is seldom right on the mistake.
  const json::Object& range = objectAt(params, "range");
  const std::size_t from = text.substr(0, offsetOf(text, objectAt(range, "start"))).rfind('\n') + 1;
  const std::size_t to = text.find('\n', offsetOf(text, objectAt(range, "end")));

  json::Array actions;
  for (const Diagnostic& diagnostic : analysis.workspace.diagnostics.sorted()) {
    const source::Span span = diagnostic.span;
    if (!diagnostic.fix || span.file != analysis.file || span.end < from || span.begin > to)
      continue;
    const auto& [where, replacement] = *diagnostic.fix;
    const std::string old = diagnostics::inQuotes(analysis.workspace.sources.text(where));
    LspRenderer renderer(documents, analysis);
    renderer.render(analysis.workspace.sources, diagnostic);
    actions.push_back(json::Object{
        {"title", replacement.empty()
                      ? "Remove " + old
                      : (where.begin == where.end ? "Insert " : "Change " + old + " to ") +
                            diagnostics::inQuotes(replacement)},
        {"kind", "quickfix"},
        {"isPreferred", true},
        {"diagnostics", std::move(renderer.rendered)},
        {"edit", json::Object{{"changes", json::Object{{document.uri, editsOf(analysis, where,
                                                                              replacement)}}}}}});
  }
  return actions;
}

json::Value formatting(Documents& documents, const json::Object& params) {
  const Document& document = documents.named(params);
  Workspace workspace;
  const auto file = workspace.add(document.path, document.text);
  const auto text = file ? format::reformat(workspace, *file, document.language) : std::nullopt;
  if (!text || *text == document.text) return json::Array();
  const Analysis& analysis = *document.analysis;
  return editsOf(analysis, {analysis.file, 0, static_cast<std::uint32_t>(analysis.text().size())},
                 *text);
}

}  // namespace drsc::lsp
