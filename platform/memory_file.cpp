#include "platform/memory_file.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <new>

#include "platform/descriptor.hpp"

namespace guldin {

MemoryFile::MemoryFile(std::string_view content) : descriptor_(memfd_create("guldin", MFD_CLOEXEC)) {
  if (descriptor_ >= 0 && write_all(descriptor_, content) == 0) return;
  close(descriptor_);
  throw std::bad_alloc();
}

MemoryFile::~MemoryFile() { close(descriptor_); }

std::string MemoryFile::path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

}  // namespace guldin
