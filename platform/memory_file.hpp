#pragma once

#include <string>
#include <string_view>

namespace guldin {

// A file in memory, for libraries that read or write only by a path. Nothing is left behind if the process is killed.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view content = {});
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  [[nodiscard]] std::string path() const;

 private:
  int descriptor_;
};

}  // namespace guldin
