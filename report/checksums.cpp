#include "report/checksums.hpp"

#include <fmt/core.h>
#include <nettle/sha2.h>

#include <array>
#include <map>

#include "platform/read_listener.hpp"

namespace guldin {
namespace {

class Checksum {
 public:
  Checksum() { sha256_init(&context_); }

  // Bytes that were added before are passed over.
  void add(std::size_t offset, std::string_view bytes) {
    if (offset > size_ || offset + bytes.size() <= size_) return;
    bytes.remove_prefix(size_ - offset);
    sha256_update(&context_, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
    size_ += bytes.size();
  }

  [[nodiscard]] std::string text() const {
    sha256_ctx finished = context_;
    std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
    sha256_digest(&finished, digest.size(), digest.data());
    std::string text;
    for (const std::uint8_t byte : digest) text += fmt::format("{:02x}", byte);
    return text;
  }

 private:
  sha256_ctx context_{};
  std::size_t size_ = 0;
};

std::map<std::string, Checksum>& checksums_by_file() {
  static std::map<std::string, Checksum> checksums;
  return checksums;
}

}  // namespace

void start_taking_checksums() {
  set_read_listener([](const std::string& path, std::size_t offset, std::string_view bytes) {
    Checksum& checksum = checksums_by_file()[path];
    if (offset == 0) checksum = {};
    checksum.add(offset, bytes);
  });
}

void add_checksums(Results& results) {
  for (const std::string& file : results.files) {
    const auto taken = checksums_by_file().find(file);
    if (taken != checksums_by_file().end()) results.checksums[file] = taken->second.text();
  }
}

}  // namespace guldin
