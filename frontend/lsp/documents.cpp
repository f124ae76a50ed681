#include "frontend/lsp/documents.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>

#include <filesystem>

#include "frontend/recipe/compile.h"
#include "frontend/sema/compile.h"
#include "frontend/source/atomic_file.h"
#include "frontend/source/encoding.h"
#include "frontend/source/files.h"

namespace drsc::lsp {
namespace {

void compile(Analysis& analysis, syntax::Language language, std::optional<std::size_t> probe) {
  if (language == syntax::Language::Recipe) {
    recipe::compile(analysis.workspace, analysis.file, nullptr);
    return;
  }
  sema::Observer observer = {
      .onStatement = [&](const ast::Statement& statement) { analysis.symbols.add(statement); }};
  if (probe)
    observer.probe = {analysis.file, static_cast<std::uint32_t>(*probe),
                      static_cast<std::uint32_t>(*probe)};
  sema::compile(analysis.workspace, analysis.file, sema::Header::Optional, &observer);
  analysis.symbols.finish(analysis.workspace);
  analysis.facts = std::move(observer.facts);
}

std::string cachedModule(llvm::StringRef name, llvm::StringRef text) {
  llvm::SmallString<128> path;
  if (!llvm::sys::path::cache_directory(path)) llvm::sys::path::system_temp_directory(true, path);
  llvm::sys::path::append(path, "drsc", "modules");
  const bool hasFolder = !llvm::sys::fs::create_directories(path);
  llvm::sys::path::append(path, name.trim("<>") + ".drs");
  const auto cached = llvm::MemoryBuffer::getFile(path);
  try {
    if (hasFolder && (!cached || (*cached)->getBuffer() != text))
      source::replaceFile(path.str().str(), text);
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
    // The editor will say that it cannot open the file. Diagnostics must not depend on it.
  }
  return path.str().str();
}

}  // namespace

bool Analysis::reads(const std::string& identity) const {
  return llvm::any_of(workspace.sources.paths, [&](const std::string& path) {
    return source::identityOf(path) == identity;
  });
}

bool Analysis::hasSyntaxErrors() const {
  using diagnostics::Code;
  return llvm::any_of(workspace.diagnostics.sorted(), [](const diagnostics::Diagnostic& each) {
    return llvm::is_contained(
        std::array{Code::Syntax, Code::UnclosedBrace, Code::ExtraBrace, Code::BadNumber,
                   Code::NestingTooDeep, Code::TooManyErrors},
        each.code);
  });
}

Document& Documents::open(const std::string& uri) {
  const std::string path = pathOf(uri);
  return open_[uri] = {.uri = uri,
                       .path = path,
                       .identity = source::identityOf(path),
                       .language = syntax::languageOf(path)};
}

// If it is open under several URIs, the one with the very same path counts.
const Document* Documents::openAt(const std::string& path) const {
  const std::string identity = source::identityOf(path);
  const std::filesystem::path plain = std::filesystem::path(path).lexically_normal();
  const Document* found = nullptr;
  for (const auto& [uri, document] : open_) {
    if (document.identity == identity && (found == nullptr || document.path == plain))
      found = &document;
  }
  return found;
}

Document& Documents::named(const json::Object& params) {
  const auto found = open_.find(stringAt(objectAt(params, "textDocument"), "uri"));
  if (found == open_.end()) throw RequestError(Failure::InvalidParams, "the document is not open");
  return found->second;
}

// A byte-order mark would be dropped, and a zero would make the text look binary, so stand-ins of
// the same width keep the editor's columns.
void Documents::setText(Document& document, std::string text) {
  if (text.starts_with("\uFEFF")) text.replace(0, 3, " ");
  std::replace(text.begin(), text.end(), '\0', '\x01');
  document.text = source::decode(std::move(text)).text;
}

std::unique_ptr<Analysis> Documents::prepare() const {
  auto analysis = std::make_unique<Analysis>();
  analysis->workspace.unsavedText = [this](const std::string& path) -> const std::string* {
    const Document* document = openAt(path);
    return document == nullptr ? nullptr : &document->text;
  };
  return analysis;
}

std::unique_ptr<Analysis> Documents::analyse(const Document& document,
                                             std::optional<std::size_t> probe) const {
  auto analysis = prepare();
  analysis->uri = document.uri;
  analysis->workspace.sources.paths.push_back(document.path);
  if (analysis->workspace.add(document.path, document.text))
    compile(*analysis, document.language, probe);
  return analysis;
}

std::unique_ptr<Analysis> Documents::analyseClosed(const std::string& path) const {
  auto analysis = prepare();
  try {
    if (!analysis->workspace.load(path)) return nullptr;
  } catch (const source::IoError&) {
    return nullptr;
  }
  compile(*analysis, syntax::Language::Scenario, {});
  return analysis;
}

std::string Documents::uriOf(const Analysis& analysis, source::FileId file) const {
  if (file == analysis.file && !analysis.uri.empty()) return analysis.uri;
  const std::string& name = analysis.workspace.sources.name(file);
  const std::string path =
      name.starts_with('<') ? cachedModule(name, analysis.workspace.sources.text(file)) : name;
  const Document* document = openAt(path);
  return document == nullptr ? lsp::uriOf(source::identityOf(path)) : document->uri;
}

json::Object Documents::locationOf(const Analysis& analysis, source::Span span) const {
  return json::Object{{"uri", uriOf(analysis, span.file)},
                      {"range", rangeOf(analysis.workspace.sources, span)}};
}

}  // namespace drsc::lsp
