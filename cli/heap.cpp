#include "cli/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>

namespace guldin {

void prepare_heap() {
#ifdef __GLIBC__
  constexpr int kMegabyte = 1 << 20;
  constexpr int kPrepared = 24 * kMegabyte;  // untouched, it takes no memory
  mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
  mallopt(M_TRIM_THRESHOLD, 64 * kMegabyte);
  void* block = std::aligned_alloc(static_cast<std::size_t>(sysconf(_SC_PAGESIZE)), kPrepared);
  if (block != nullptr) madvise(block, kPrepared, MADV_HUGEPAGE);
  std::free(block);
#endif
}

}  // namespace guldin
