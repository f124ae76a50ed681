#pragma once

#include <iosfwd>
#include <optional>
#include <string>

namespace llvm {
class raw_ostream;
// The framing of the Language Server Protocol's messages.
namespace json {
class Value;
}
}  // namespace llvm

namespace drsc::lsp {

// The body of the next message, or nothing at the end of input. What has no usable header is
// skipped, up to the next Content-Length.
std::optional<std::string> readMessage(std::istream& in);

void writeMessage(const llvm::json::Value& message, llvm::raw_ostream& out);

}  // namespace drsc::lsp
