#include <fmt/core.h>
#include <llvm/Support/SourceMgr.h>
#include <llvm/Support/WithColor.h>

#include <algorithm>
#include <cstdlib>

#include "frontend/diagnostics/renderer.h"
#include "frontend/diagnostics/spelling.h"
#include "runtime/report/text_table.h"

namespace drsc::diagnostics {
namespace {

constexpr std::size_t kContextBytes = 100;

llvm::SourceMgr::DiagKind kindOf(Severity severity) {
  if (severity == Severity::Note) return llvm::SourceMgr::DK_Note;
  return severity == Severity::Error ? llvm::SourceMgr::DK_Error : llvm::SourceMgr::DK_Warning;
}

std::size_t backToCharacter(std::string_view text, std::size_t offset) {
  while (offset < text.size() && (static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80U) {
    --offset;
  }
  return offset;
}

bool wantsColours(const llvm::raw_ostream& out) {
  const char* refusal = std::getenv("NO_COLOR");  // NOLINT(concurrency-mt-unsafe)
  return out.has_colors() && (refusal == nullptr || *refusal == '\0');
}

}  // namespace

TextRenderer::TextRenderer(llvm::raw_ostream& out) : out_(out), hasColours_(wantsColours(out)) {}

void TextRenderer::render(const source::Sources& sources, const Diagnostic& diagnostic) {
  renderPlace(sources, diagnostic.span, diagnostic.severity,
              fmt::format("{} [{}]", diagnostic.message, infoFor(diagnostic.code).name));
  for (const Diagnostic::Note& note : diagnostic.notes) {
    renderPlace(sources, note.span, Severity::Note, note.message);
  }
  if (diagnostic.advice.empty()) return;
  llvm::WithColor(out_, llvm::raw_ostream::CYAN, true, false,
                  hasColours_ ? llvm::ColorMode::Enable : llvm::ColorMode::Disable)
      << "  help: ";
  out_ << diagnostic.advice << '\n';
}

// LLVM prints the heading. It would count columns in bytes and drop the caret from a line with an
// accent, so the excerpt is drawn here.
void TextRenderer::renderPlace(const source::Sources& sources, Span span, Severity severity,
                               const std::string& message) {
  const source::Position position = sources.position(span.file, span.begin);
  const std::string place =
      fmt::format("{}:{}:{}", printable(sources.name(span.file)), position.line, position.column);
  llvm::SMDiagnostic(place, kindOf(severity), printable(message)).print(nullptr, out_, hasColours_);

  const std::string_view text = sources.text(span.file);
  const std::size_t lineStart = sources.startOfLine(span.file, position.line);
  const std::size_t from =
      backToCharacter(text, span.begin - std::min(span.begin - lineStart, kContextBytes));
  const std::size_t limit =
      backToCharacter(text, std::min(text.size(), span.begin + kContextBytes));
  const std::size_t to = std::min(limit, text.substr(0, limit).find('\n', span.begin));
  if (from == to) return;

  const std::string before =
      (from > lineStart ? "..." : "") + printable(text.substr(from, span.begin - from));
  const std::size_t markedEnd = std::min<std::size_t>(span.end, to);
  const std::size_t marked =
      report::displayWidth(printable(text.substr(span.begin, markedEnd - span.begin)));
  const bool isCut = to < text.size() && text[to] != '\n';
  out_ << fmt::format("{:>5} | {}{}{}\n", position.line, before,
                      printable(text.substr(span.begin, to - span.begin)), isCut ? "..." : "");
  out_.indent(static_cast<unsigned>(std::max<std::size_t>(std::to_string(position.line).size(), 5)))
      << " | ";
  out_.indent(static_cast<unsigned>(report::displayWidth(before)));
  llvm::WithColor(out_, llvm::raw_ostream::GREEN, true, false,
                  hasColours_ ? llvm::ColorMode::Enable : llvm::ColorMode::Disable)
      << '^' << std::string(std::max<std::size_t>(marked, 1) - 1, '~');
  out_ << '\n';
}

}  // namespace drsc::diagnostics
