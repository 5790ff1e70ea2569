// Advice to the system on memory, which it may ignore.
#pragma once

#include <cstddef>

namespace guldin {

// Asks for huge pages for those that lie wholly within the block.
void advise_huge_pages(void* block, std::size_t bytes);

// Page faults are a third of the time of a short computation in a new process. So this asks for huge pages for the
// first part of each thread's heap, and has the allocator keep that part when it is freed.
void prepare_heap();

}  // namespace guldin
