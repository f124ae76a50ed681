#pragma once

#include <iosfwd>

namespace llvm {
class raw_ostream;
}

// The entry of `drsc lsp`, which hands each request to one of features.h.
namespace drsc::lsp {

// Speaks the Language Server Protocol until `exit` or the end of input. Returns whether the client
// had asked for a shutdown by then.
bool serve(std::istream& in, llvm::raw_ostream& out);

}  // namespace drsc::lsp
