#include "geometry/read/unpack.hpp"

#include <zip.h>
#include <zlib.h>

#include <array>
#include <memory>

#include "core/limits.hpp"
#include "geometry/read/damage.hpp"
#include "platform/late_library.hpp"
#include "platform/memory_file.hpp"

namespace guldin {
namespace {

struct Zip : LateLibrary {
  Zip() : LateLibrary(kZip) {}

  GULDIN_LOAD(zip_open);
  GULDIN_LOAD(zip_discard);
  GULDIN_LOAD(zip_get_num_entries);
  GULDIN_LOAD(zip_fopen_index);
  GULDIN_LOAD(zip_fread);
  GULDIN_LOAD(zip_fclose);
};

// Reads a stream to its end, after `earlier` bytes of the same archive. A long one is first only measured and then read
// again, so that a small file cannot take all memory before it is refused.
template <class Open, class Read>
std::string read_whole(const Open& open, const Read& read, std::size_t earlier, const std::string& path) {
  std::array<char, 1U << 16U> block{};
  std::string text;
  for (std::size_t most_kept = 100'000'000;;) {
    const auto stream = open();
    std::size_t size = 0;
    while (const auto count = stream ? read(stream.get(), block.data(), block.size()) : -1) {
      if (count < 0) throw damaged("its compressed data is cut off, garbled or encrypted", {path});
      size += count;
      limits::kModelBytes.check(earlier + size, "unpacked, the file", {path});
      if (size <= most_kept) text.append(block.data(), count);
    }
    if (size <= most_kept) return text;
    most_kept = size;
    text.clear();
    text.reserve(size);
  }
}

}  // namespace

std::string unpack_gzip(std::string_view packed, const std::string& path) {
  const MemoryFile file(packed);
  const auto open = [&] {
    return std::unique_ptr<gzFile_s, int (*)(gzFile)>(gzopen(file.path().c_str(), "rb"), gzclose);
  };
  const auto read = [](gzFile stream, char* block, unsigned size) {
    const int count = gzread(stream, block, size);
    int error = Z_OK;
    gzerror(stream, &error);  // gzread() itself takes data that is cut off as complete
    return error == Z_OK ? count : -1;
  };
  return read_whole(open, read, 0, path);
}

std::vector<std::string> unpack_zip(std::string_view archive, const std::string& path) {
  const Zip& library = loaded<Zip>();
  const MemoryFile file(archive);
  const std::unique_ptr<zip_t, void (*)(zip_t*)> zip(library.zip_open(file.path().c_str(), ZIP_RDONLY, nullptr),
                                                     library.zip_discard);
  if (!zip) throw damaged("the archive is cut off or garbled", {path});
  std::vector<std::string> files;
  std::size_t total = 0;
  for (zip_int64_t index = 0; index < library.zip_get_num_entries(zip.get(), 0); ++index) {
    const auto open = [&] {
      return std::unique_ptr<zip_file_t, int (*)(zip_file_t*)>(library.zip_fopen_index(zip.get(), index, 0),
                                                               library.zip_fclose);
    };
    total += files.emplace_back(read_whole(open, library.zip_fread, total, path)).size();
  }
  return files;
}

}  // namespace guldin
