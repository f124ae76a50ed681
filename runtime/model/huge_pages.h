#pragma once

#include <cstddef>

// Advice to the kernel about large tables.
namespace drsc {

// For memory that is about to be filled. In small pages, the faults take a quarter of a long run.
void preferHugePages(void* memory, std::size_t size);

}  // namespace drsc
