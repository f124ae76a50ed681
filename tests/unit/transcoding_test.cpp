#include "frontend/source/transcoding.h"

#include <iconv.h>

#include <catch2/catch.hpp>
#include <random>

namespace drsc::source {
namespace {

std::pair<bool, std::string> byIconv(std::string_view encoding, std::string bytes) {
  iconv_t converter = iconv_open("UTF-8", std::string(encoding).c_str());
  std::string text(4 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t inLeft = bytes.size();
  std::size_t outLeft = text.size();
  iconv(converter, &in, &inLeft, &out, &outLeft);
  iconv_close(converter);
  return {inLeft == 0, text.substr(0, text.size() - outLeft)};
}

TEST_CASE("every byte of Windows-1252 converts as in iconv") {
  for (int byte = 0; byte < 256; ++byte) {
    std::string bytes = {'a', static_cast<char>(byte), 'z'};
    const auto expected = byIconv("WINDOWS-1252", bytes);
    CHECK(convertWindows1252(bytes) == expected.first);
    CHECK(bytes == expected.second);
  }
}

TEST_CASE("wide text converts as in iconv, up to the same damage") {
  const WideEncoding encoding =
      GENERATE(WideEncoding{"UTF-16LE", 2, false}, WideEncoding{"UTF-16BE", 2, true},
               WideEncoding{"UTF-32LE", 4, false}, WideEncoding{"UTF-32BE", 4, true});
  // Bytes at the edges of the surrogates and of Unicode.
  const std::string edges("\0\0\0\0\0\x01\x10\x11\x41\xD7\xD8\xDB\xDC\xDF\xE0\xFF", 16);
  std::minstd_rand random(1);
  int valid = 0;
  for (int i = 0; i < 5000; ++i) {
    std::string bytes(random() % 10, '\0');
    for (char& byte : bytes) byte = edges[random() % edges.size()];
    const auto expected = byIconv(encoding.name, bytes);
    REQUIRE(convertWide(encoding, bytes) == expected.first);
    REQUIRE(bytes == expected.second);
    valid += expected.first && !bytes.empty() ? 1 : 0;
  }
  CHECK(valid > 50);
}

}  // namespace
}  // namespace drsc::source
