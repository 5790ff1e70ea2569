#include "platform/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <system_error>

#include "core/diagnostics.hpp"
#include "core/limits.hpp"
#include "platform/descriptor.hpp"
#include "platform/encoding.hpp"
#include "platform/file_watch.hpp"
#include "platform/process.hpp"
#include "platform/read_listener.hpp"

namespace guldin {
namespace {

namespace fs = std::filesystem;
using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

std::string reason(int error) { return lower_case(std::generic_category().message(error)); }

Refusal unreadable(const std::string& path, int error) {
  if (error == ENOENT || error == ENOTDIR) {
    return {"file-missing", "there is no such file; check its name and its folder", {path}};
  }
  if (error == ENOMEM) throw std::bad_alloc();
  if (error == EISDIR) return {"file-unreadable", "this is a folder; name a file in it", {path}};
  return {"file-unreadable", fmt::format("the file cannot be read ({}); check its permissions", reason(error)), {path}};
}

Refusal unwritable(const std::string& path, int error) {
  if (error == ENOSPC || error == EDQUOT) {
    return {
        "file-unwritable", "the disk is full, so the file is not written; make room or choose another place", {path}};
  }
  const std::string why = error == ENOENT ? "its folder does not exist" : reason(error);
  return {"file-unwritable", fmt::format("the file cannot be written ({}); choose another place", why), {path}};
}

// Each of these gives 0, or the error's number.
int write_to_stream(const std::string& path, std::string_view content) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int failure = write_all(descriptor, content);
  ::close(descriptor);
  return failure;
}

// The temporary file gets its name only once it is whole, so that a process that is killed meanwhile leaves nothing
// behind. Network and FAT file systems have no files without a name.
int write_temporary(const fs::path& temporary, std::string_view content) {
  constexpr mode_t kReadAndWrite = 0666;  // less the user's mask
  int descriptor = ::open(temporary.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kReadAndWrite);
  const bool is_unnamed = descriptor >= 0;
  if (!is_unnamed) descriptor = ::open(temporary.c_str(), O_CREAT | O_TRUNC | O_WRONLY | O_CLOEXEC, kReadAndWrite);
  if (descriptor < 0) return errno;
  int failure = write_all(descriptor, content);
  if (failure == 0 && ::fsync(descriptor) != 0) failure = errno;
  const std::string link = fmt::format("/proc/self/fd/{}", descriptor);
  if (failure == 0 && is_unnamed &&
      ::linkat(AT_FDCWD, link.c_str(), AT_FDCWD, temporary.c_str(), AT_SYMLINK_FOLLOW) != 0) {
    failure = errno;
  }
  ::close(descriptor);
  return failure;
}

}  // namespace

std::string read_file(const std::string& path) { return read_file(path, limits::kTextBytes); }

std::string read_file(const std::string& path, const StatedLimit& limit) {
  FileWatch::note(path);
  const File file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) throw unreadable(path, errno);
  std::error_code unknown;  // as for a pipe
  const auto expected = fs::file_size(path, unknown);
  if (!unknown) limit.check(expected, "the file", {path});
  const StatedLimit& bound = unknown && limits::kStreamBytes.most < limit.most ? limits::kStreamBytes : limit;
  std::string content(unknown ? 4096 : expected + 1, '\0');
  std::size_t size = 0;
  while ((size += std::fread(&content[size], 1, content.size() - size, file.get())) == content.size()) {
    bound.check(size, "the file", {path});
    content.resize(std::min(2 * size, bound.most + 1));
  }
  if (std::ferror(file.get()) != 0) throw unreadable(path, errno);
  if (size == 0) throw Refusal("file-empty", "the file is empty; export or copy it again", {path});
  content.resize(size);
  notify_read_listener(path, 0, content);
  return content;
}

void write_file(const std::string& path, std::string_view content) {
  std::error_code error;
  const fs::file_status old = fs::status(path, error);
  if (fs::exists(old) && !fs::is_regular_file(old)) {  // a pipe or a device cannot be replaced
    if (const int failure = write_to_stream(path, content)) throw unwritable(path, failure);
    return;
  }
  if (fs::exists(old) && !is_writable(path)) throw unwritable(path, errno);
  const fs::path target =
      fs::exists(old) ? fs::canonical(path, error) : fs::absolute(path, error);  // a link stays a link
  static std::atomic<unsigned> count = 0;
  const fs::path temporary = target.parent_path() / fmt::format(".guldin-{}-{}.tmp", process_id(), count++);
  int failure = write_temporary(temporary, content);
  if (failure == 0 && fs::exists(old)) fs::permissions(temporary, old.permissions(), error);
  if (failure == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) failure = errno;
  if (failure == 0) return;
  fs::remove(temporary, error);
  throw unwritable(path, failure);
}

bool is_writable(const std::string& path) { return ::access(path.c_str(), W_OK) == 0; }

bool exchange_paths(const std::string& a, const std::string& b) {
  return ::renameat2(AT_FDCWD, a.c_str(), AT_FDCWD, b.c_str(), RENAME_EXCHANGE) == 0;
}

std::string temporary_folder() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen != nullptr && is_writable(chosen) ? chosen : "/tmp";
}

std::string ending_of(const std::string& path) {
  const std::string ending = fs::path(path).extension().string();
  return ending.empty() ? ending : lower_case(std::string_view(ending).substr(1));
}

std::string stem_of(const std::string& path) { return decode_name(fs::path(path).stem().string()); }

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
  return lower;
}

}  // namespace guldin
