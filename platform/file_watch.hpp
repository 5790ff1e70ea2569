// Whether the files that some work has read are still what they were.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace guldin {

class FileWatch {
 public:
  // While it lives, the files that its thread reads are added to the watch, also those that other files refer to.
  // Recordings may nest, and each then gets the file.
  class Recording {
   public:
    explicit Recording(FileWatch& watch);
    Recording(const Recording&) = delete;
    Recording& operator=(const Recording&) = delete;
    ~Recording();
  };

  // Readers call this before they open a file.
  static void note(const std::string& path);

  [[nodiscard]] bool any_changed();
  [[nodiscard]] std::vector<std::string> paths() const;
  // Of all the files together.
  [[nodiscard]] std::int64_t bytes() const;

 private:
  struct Stamp {
    std::array<std::int64_t, 5> status{};  // size, device, inode, and the times of the last write and change
    bool regular = false;
    // Of a file so new that another write might leave its times as they are.
    std::optional<std::size_t> hash;
  };

  static Stamp stamp_of(const std::string& path);

  std::map<std::string, Stamp> stamps_;
};

}  // namespace guldin
