#pragma once

#include <cstddef>

namespace guldin {

// Zeroed memory that this process shares with the child processes that it starts afterwards.
class SharedMemory {
 public:
  // Throws std::system_error.
  explicit SharedMemory(std::size_t bytes);
  SharedMemory(const SharedMemory&) = delete;
  SharedMemory& operator=(const SharedMemory&) = delete;
  ~SharedMemory();

  [[nodiscard]] void* data() const { return data_; }

 private:
  void* data_;
  std::size_t bytes_;
};

}  // namespace guldin
