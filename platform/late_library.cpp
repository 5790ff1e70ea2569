#include "platform/late_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "core/diagnostics.hpp"

namespace guldin {

LateLibrary::LateLibrary(const LateLibraryName& name)
    : name_(name), handle_(dlopen(name.file, RTLD_LAZY | RTLD_LOCAL)) {}

void* LateLibrary::find(const char* function) const {
  if (void* found = handle_ != nullptr ? dlsym(handle_, function) : nullptr) return found;
  throw Refusal("missing-library", fmt::format("{}, and {} {}; install {}", name_.need, name_.file,
                                               handle_ != nullptr ? "is too old" : "cannot be loaded", name_.package));
}

}  // namespace guldin
