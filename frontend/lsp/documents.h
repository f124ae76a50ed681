// The documents that an editor has open, and what the compiler has found in each.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>

#include "frontend/lsp/protocol.h"
#include "frontend/lsp/symbols.h"
#include "frontend/sema/observer.h"
#include "frontend/syntax/lexemes.h"

namespace drsc::lsp {

// One pass of the compiler over a file and its imports.
struct Analysis {
  std::string uri;  // empty if the file is not open
  Workspace workspace;
  source::FileId file = source::FileId(0);
  Symbols symbols;
  std::vector<std::string> facts;  // about the place that was probed

  std::string_view text() const { return workspace.sources.text(file); }
  bool reads(const std::string& identity) const;
  bool hasSyntaxErrors() const;
};

struct Document {
  std::string uri;
  std::string path;
  std::string identity;  // shared by all URIs of one file
  std::string text;      // with LF line ends
  json::Value version = nullptr;
  syntax::Language language = syntax::Language::Scenario;
  std::unique_ptr<Analysis> analysis;
};

// The files that the editor has open. Their text counts, not what is on disk.
class Documents {
 public:
  Document& open(const std::string& uri);
  void close(const std::string& uri) { open_.erase(uri); }
  // The one that `params` names. Throws RequestError.
  Document& named(const json::Object& params);

  static void setText(Document& document, std::string text);
  std::unique_ptr<Analysis> analyse(const Document& document,
                                    std::optional<std::size_t> probe = {}) const;
  // Nothing if the file cannot be read.
  std::unique_ptr<Analysis> analyseClosed(const std::string& path) const;

  // A standard module is written to the user's cache, so that an editor can show it.
  std::string uriOf(const Analysis& analysis, source::FileId file) const;
  json::Object locationOf(const Analysis& analysis, source::Span span) const;

  std::map<std::string, Document>& all() { return open_; }

  bool takesSnippets = false;     // whether the editor does
  std::set<std::string> folders;  // that the editor has open

 private:
  std::unique_ptr<Analysis> prepare() const;
  // Null if the file is not open.
  const Document* openAt(const std::string& path) const;

  std::map<std::string, Document> open_;  // by URI
};

}  // namespace drsc::lsp
