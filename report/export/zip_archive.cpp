#include "report/export/zip_archive.hpp"

#include <zip.h>

#include <memory>
#include <new>
#include <tuple>

#include "platform/late_library.hpp"

namespace guldin {
namespace {

// Noon on 1 January 1980, the first day that the format knows, in the bit fields of MS-DOS.
constexpr zip_uint16_t kTime = 12U << 11U;
constexpr zip_uint16_t kDate = 1U << 5U | 1U;
constexpr zip_uint32_t kDeflateLevel = 6;  // zlib's usual one; libzip's 9 is several times slower

struct ZipWriter : LateLibrary {
  ZipWriter() : LateLibrary(kZip) {}

  GULDIN_LOAD(zip_source_buffer_create);
  GULDIN_LOAD(zip_source_keep);
  GULDIN_LOAD(zip_source_free);
  GULDIN_LOAD(zip_source_stat);
  GULDIN_LOAD(zip_source_open);
  GULDIN_LOAD(zip_source_read);
  GULDIN_LOAD(zip_open_from_source);
  GULDIN_LOAD(zip_file_add);
  GULDIN_LOAD(zip_file_set_dostime);
  GULDIN_LOAD(zip_set_file_compression);
  GULDIN_LOAD(zip_set_archive_comment);
  GULDIN_LOAD(zip_close);
  GULDIN_LOAD(zip_discard);
};

const ZipWriter& lib() { return loaded<ZipWriter>(); }

// All is in memory, so nothing else can fail.
void require_memory(bool succeeded) {
  if (!succeeded) throw std::bad_alloc();
}

using Source = std::unique_ptr<zip_source_t, void (*)(zip_source_t*)>;

Source source_of(std::string_view bytes) {
  Source source(lib().zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), lib().zip_source_free);
  require_memory(source != nullptr);
  return source;
}

void add(zip_t* archive, const ZipEntry& entry) {
  const Source source = source_of(entry.bytes);
  const zip_int64_t index = lib().zip_file_add(archive, entry.name.c_str(), source.get(), 0);
  require_memory(index >= 0);
  lib().zip_source_keep(source.get());  // the archive frees it too
  const zip_int32_t method = entry.is_compressed ? ZIP_CM_STORE : ZIP_CM_DEFLATE;
  require_memory(lib().zip_set_file_compression(archive, index, method, kDeflateLevel) == 0 &&
                 lib().zip_file_set_dostime(archive, index, kTime, kDate, 0) == 0);
}

std::string content_of(zip_source_t* source) {
  zip_stat_t status{};
  require_memory(lib().zip_source_stat(source, &status) == 0 && lib().zip_source_open(source) == 0);
  std::string bytes(status.size, '\0');
  require_memory(lib().zip_source_read(source, bytes.data(), bytes.size()) == std::ssize(bytes));
  return bytes;
}

}  // namespace

std::string zip_archive(std::span<const ZipEntry> entries, std::string_view comment) {
  const Source file = source_of({});
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(lib().zip_open_from_source(file.get(), ZIP_TRUNCATE, nullptr),
                                                   lib().zip_discard);
  require_memory(archive != nullptr);
  lib().zip_source_keep(file.get());  // the archive frees it too
  for (const ZipEntry& entry : entries) add(archive.get(), entry);
  require_memory(lib().zip_set_archive_comment(archive.get(), comment.data(), comment.size()) == 0 &&
                 lib().zip_close(archive.get()) == 0);
  std::ignore = archive.release();  // closing has freed it
  return content_of(file.get());
}

}  // namespace guldin
