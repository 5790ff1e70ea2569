#include "platform/read_listener.hpp"

#include <mutex>
#include <utility>

namespace guldin {
namespace {

ReadListener& current_listener() {
  static ReadListener listener;
  return listener;
}

}  // namespace

void set_read_listener(ReadListener listener) { current_listener() = std::move(listener); }

void notify_read_listener(const std::string& path, std::size_t offset, std::string_view bytes) {
  if (!current_listener()) return;
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  current_listener()(path, offset, bytes);
}

}  // namespace guldin
