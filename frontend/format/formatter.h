#pragma once

#include <optional>
#include <string>

#include "frontend/syntax/lexemes.h"

// The formatter behind `drsc fmt` and the language server. It works on tokens, not on the model.
namespace drsc::format {

// The file in the one style, with all its comments. Nothing if it has syntax errors, which the
// workspace then has.
std::optional<std::string> reformat(Workspace& workspace, source::FileId file,
                                    syntax::Language language);

}  // namespace drsc::format
