#pragma once

#include "frontend/lsp/offers.h"
#include "frontend/lsp/surroundings.h"

// Whole statements with blanks to fill, each offered only where it may stand.
namespace drsc::lsp {

// For the start of a statement. The blanks start out as names that the document has.
void offerSnippets(const Analysis& analysis, const Surroundings& around, Offers& offers);

}  // namespace drsc::lsp
