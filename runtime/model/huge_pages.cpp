#include "runtime/model/huge_pages.h"

#include <sys/mman.h>

#include <memory>

namespace drsc {

void preferHugePages(void* memory, std::size_t size) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  // Only advice, so a failure does not matter.
  if (std::align(kHugePage, kHugePage, memory, size) != nullptr)
    madvise(memory, size - size % kHugePage, MADV_HUGEPAGE);
}

}  // namespace drsc
