// A build step: packs a shapefile's polygons into the form that land.cpp reads.

#include <llvm/Support/LEB128.h>
#include <llvm/Support/raw_ostream.h>
#include <shapefil.h>

#include <array>
#include <cmath>
#include <vector>

#include "runtime/report/coast/land.h"

namespace {

using Corner = std::array<std::int64_t, 2>;

void writeRing(const SHPObject& shape, int first, int end, llvm::raw_ostream& out) {
  constexpr double kScale = drsc::report::kPackedStepsPerDegree;
  std::vector<Corner> ring;
  for (int i = first; i < end; ++i) {
    const Corner corner = {std::llround(shape.padfY[i] * kScale),
                           std::llround(shape.padfX[i] * kScale)};
    if (ring.empty() || ring.back() != corner) ring.push_back(corner);
  }
  if (ring.size() < 4) return;
  llvm::encodeSLEB128(static_cast<std::int64_t>(ring.size()), out);
  Corner previous = {0, 0};
  for (const Corner& corner : ring) {
    llvm::encodeSLEB128(corner[0] - previous[0], out);
    llvm::encodeSLEB128(corner[1] - previous[1], out);
    previous = corner;
  }
}

}  // namespace

int main(int argc, char** argv) {
  SHPHandle file = argc == 3 ? SHPOpen(argv[1], "rb") : nullptr;
  if (file == nullptr) {
    llvm::errs() << "usage: pack_land READABLE-SHAPEFILE OUTPUT\n";
    return 2;
  }
  std::error_code error;
  llvm::raw_fd_ostream out(argv[2], error);
  int count = 0;
  SHPGetInfo(file, &count, nullptr, nullptr, nullptr);
  for (int i = 0; i < count && !error; ++i) {
    SHPObject* shape = SHPReadObject(file, i);
    if (shape == nullptr) return 1;
    for (int part = 0; part < shape->nParts; ++part) {
      const int end = part + 1 < shape->nParts ? shape->panPartStart[part + 1] : shape->nVertices;
      writeRing(*shape, shape->panPartStart[part], end, out);
    }
    SHPDestroyObject(shape);
  }
  SHPClose(file);
  return error ? 1 : 0;
}
