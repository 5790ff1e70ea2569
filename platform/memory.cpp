#include "platform/memory.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>

#include "core/work.hpp"

namespace guldin {

double usable_memory() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (std::uint64_t limit = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> limit)
    bytes = std::min(bytes, static_cast<double>(limit));
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  return bytes;
}

void advise_huge_pages(void* block, std::size_t bytes) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % kHugePage;
  if (bytes < skipped + kHugePage) return;
  madvise(static_cast<char*>(block) + skipped, (bytes - skipped) / kHugePage * kHugePage, MADV_HUGEPAGE);
}

void prepare_heap() {
#ifdef __GLIBC__
  constexpr int kMegabyte = 1 << 20;
  constexpr int kPrepared = 24 * kMegabyte;  // untouched, it takes no memory
  mallopt(M_MMAP_THRESHOLD, 32 * kMegabyte);
  mallopt(M_TRIM_THRESHOLD, 64 * kMegabyte);
  prepare_threads([] {
    void* block = std::aligned_alloc(static_cast<std::size_t>(sysconf(_SC_PAGESIZE)), kPrepared);
    if (block != nullptr) madvise(block, kPrepared, MADV_HUGEPAGE);
    std::free(block);
    // The huge page in which the heap starts is already in small pieces, so the rest of it is left unused.
    [[maybe_unused]] thread_local void* volatile skipped = std::malloc(std::size_t{2} * kMegabyte);
  });
#endif
}

}  // namespace guldin
