#pragma once

#include "frontend/lsp/documents.h"

// Completion and hover in a recipe. Both go by its tokens, since text that is being typed seldom
// parses.
namespace drsc::lsp {

json::Array completeRecipe(const Analysis& analysis, std::size_t offset, bool withSnippets);

// What the word at `offset` means where it stands, a line each.
std::vector<std::string> explainRecipe(const Analysis& analysis, std::size_t offset);

}  // namespace drsc::lsp
