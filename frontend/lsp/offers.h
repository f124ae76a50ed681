#pragma once

#include <set>
#include <string>

#include "frontend/lsp/documents.h"

// The reply to a request for completions, as it is gathered.
namespace drsc::lsp {

class Offers {
 public:
  // The protocol's numbers.
  enum class Kind : std::uint8_t { Variable = 6, Property = 10, Keyword = 14, Snippet = 15 };

  // Each offer replaces the text from `wordStart` to the cursor.
  Offers(const Analysis& analysis, std::size_t wordStart, std::size_t cursor)
      : range_(rangeOf(analysis.workspace.sources,
                       {analysis.file, static_cast<std::uint32_t>(wordStart),
                        static_cast<std::uint32_t>(cursor)})) {}

  // `text` is what is inserted, if not the label.
  void add(Kind kind, std::string_view label, std::string_view detail, std::string_view text = {}) {
    if (!offered_.emplace(kind == Kind::Snippet, label).second) return;
    json::Object item{
        {"label", std::string(label)},
        {"kind", static_cast<int>(kind)},
        {"detail", std::string(detail)},
        {"textEdit", json::Object{{"range", json::Object(range_)},
                                  {"newText", std::string(text.empty() ? label : text)}}}};
    constexpr int kAsSnippet = 2;
    if (kind == Kind::Snippet) item["insertTextFormat"] = kAsSnippet;
    items_.push_back(std::move(item));
  }

  json::Array take() { return std::move(items_); }

 private:
  json::Object range_;
  json::Array items_;
  std::set<std::pair<bool, std::string>> offered_;
};

}  // namespace drsc::lsp
