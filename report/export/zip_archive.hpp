#pragma once

#include <span>
#include <string>
#include <string_view>

namespace guldin {

struct ZipEntry {
  std::string name;
  std::string bytes;
  bool is_compressed = false;  // already, as a PNG is
};

// The same entries give the same bytes, at any time and in any time zone. Refuses if libzip is not installed.
std::string zip_archive(std::span<const ZipEntry> entries, std::string_view comment);

}  // namespace guldin
