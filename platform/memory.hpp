// How much memory there is, and advice to the system on it, which it may ignore.
#pragma once

#include <cstddef>

namespace guldin {

// In bytes: the least of the machine's memory, its container's limit and this process's own.
double usable_memory();

// Asks for huge pages for those that lie wholly within the block.
void advise_huge_pages(void* block, std::size_t bytes);

// Page faults are a third of the time of a short computation in a new process. So this asks for huge pages for the
// first part of each thread's heap, and has the allocator keep that part when it is freed.
void prepare_heap();

}  // namespace guldin
