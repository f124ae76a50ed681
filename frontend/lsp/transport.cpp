#include "frontend/lsp/transport.h"

#include <llvm/Support/JSON.h>

#include <array>
#include <istream>

#include "frontend/source/files.h"

namespace drsc::lsp {
namespace {

// Only its end is kept, as a header may follow a body that was longer than it claimed.
std::optional<std::string> readLine(std::istream& in) {
  constexpr std::size_t kKept = 256;
  std::string line;
  for (char c = 0; in.get(c);) {
    if (c == '\n') return line;
    if (line.size() == 2 * kKept) line.erase(0, kKept);
    line += c;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> readMessage(std::istream& in) {
  constexpr llvm::StringRef kHeader = "content-length:";
  std::optional<std::size_t> length;
  while (const auto text = readLine(in)) {
    const llvm::StringRef line = llvm::StringRef(*text).trim();
    if (const std::size_t at = line.rfind_insensitive(kHeader); at != llvm::StringRef::npos) {
      std::size_t value = 0;
      const bool isUsable = !line.drop_front(at + kHeader.size()).trim().getAsInteger(10, value) &&
                            value <= source::kLargestFile;
      length = isUsable ? std::optional(value) : std::nullopt;
    } else if (line.empty() && length) {
      // In blocks, so that memory follows what arrives and not what was announced.
      std::string body;
      std::array<char, 4096> block{};
      while (body.size() < *length) {
        if (!in.read(block.data(),
                     static_cast<std::streamsize>(std::min(block.size(), *length - body.size()))))
          return std::nullopt;
        body.append(block.data(), static_cast<std::size_t>(in.gcount()));
      }
      return body;
    }
  }
  return std::nullopt;
}

void writeMessage(const llvm::json::Value& message, llvm::raw_ostream& out) {
  std::string body;
  llvm::raw_string_ostream(body) << message;
  out << "Content-Length: " << body.size() << "\r\n\r\n" << body;
  out.flush();
}

}  // namespace drsc::lsp
