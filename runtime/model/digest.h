#pragma once

#include <llvm/Support/Endian.h>
#include <llvm/Support/SHA256.h>

#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>

#include <llvm/ADT/StringExtras.h>

// The hash under a scenario's fingerprint and a trace's checksum.
namespace drsc {

// SHA-256 over a sequence of values, the same on every machine. Stored traces depend on it.
class Digest {
 public:
  void number(std::int64_t value) {
    std::array<std::uint8_t, 8> bytes{};
    llvm::support::endian::write64le(bytes.data(), static_cast<std::uint64_t>(value));
    hash_.update(bytes);
  }
  void count(std::size_t value) { number(static_cast<std::int64_t>(value)); }
  void flag(bool value) { number(value ? 1 : 0); }
  // Adding zero makes -0.0 and 0.0 alike.
  void real(double value) { number(std::bit_cast<std::int64_t>(value + 0.0)); }
  void text(std::string_view value) {
    count(value.size());
    hash_.update(llvm::StringRef(value));
  }

  std::string finish() { return llvm::toHex(hash_.final(), /*LowerCase=*/true); }

 private:
  llvm::SHA256 hash_;
};

}  // namespace drsc
