#pragma once

#include <llvm/Support/JSON.h>

#include <stdexcept>
#include <string>

#include "frontend/source/sources.h"

// The protocol's ways of naming files and places.
namespace drsc::lsp {

namespace json = llvm::json;

enum class Failure : std::int16_t {
  Parse = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  Internal = -32603,
  NotInitialized = -32002,
};

class RequestError : public std::runtime_error {
 public:
  RequestError(Failure why, const std::string& message)
      : std::runtime_error(message), failure(why) {}
  Failure failure;
};

// Each throws RequestError if the field is missing or of another type.
const json::Object& objectAt(const json::Object& object, llvm::StringRef key);
std::string stringAt(const json::Object& object, llvm::StringRef key);

// What is not a file: URI stands for itself.
std::string pathOf(llvm::StringRef uri);
std::string uriOf(llvm::StringRef path);
// Whether it names a file as version control has it, which an editor opens to show a difference.
bool isPastVersion(llvm::StringRef uri);

// Columns count UTF-16 units. `text` has LF line ends. A place past the end is the end.
std::size_t offsetOf(std::string_view text, const json::Object& position);
json::Object rangeOf(const source::Sources& sources, source::Span span);

}  // namespace drsc::lsp
