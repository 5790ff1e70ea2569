#include "platform/file_watch.hpp"

#include <sys/stat.h>

#include <ctime>
#include <fstream>
#include <functional>
#include <string_view>

#include "core/limits.hpp"

namespace guldin {
namespace {

constexpr std::time_t kCoarsestTick = 3;  // seconds; FAT counts in twos

std::vector<FileWatch*>& recorded_watches() {
  thread_local std::vector<FileWatch*> watches;
  return watches;
}

std::int64_t nanoseconds(const timespec& time) { return time.tv_sec % 1'000'000'000 * 1'000'000'000 + time.tv_nsec; }

std::size_t hash_of(const std::string& path) {
  std::ifstream stream(path, std::ios::binary);
  std::string block(1 << 16, '\0');
  std::size_t hash = 0;
  while (stream.read(block.data(), std::ssize(block)).gcount() > 0) {
    hash = 31 * hash + std::hash<std::string_view>{}(std::string_view(block).substr(0, stream.gcount()));
  }
  return hash;
}

}  // namespace

FileWatch::Recording::Recording(FileWatch& watch) { recorded_watches().push_back(&watch); }

FileWatch::Recording::~Recording() { recorded_watches().pop_back(); }

FileWatch::Stamp FileWatch::stamp_of(const std::string& path) {
  Stamp stamp;
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return stamp;
  stamp.regular = true;
  stamp.status = {status.st_size, static_cast<std::int64_t>(status.st_dev), static_cast<std::int64_t>(status.st_ino),
                  nanoseconds(status.st_mtim), nanoseconds(status.st_ctim)};
  const bool readable = static_cast<std::size_t>(status.st_size) <= limits::kMeshBytes.most;  // the largest of any kind
  if (readable && std::time(nullptr) - status.st_ctim.tv_sec <= kCoarsestTick) stamp.hash = hash_of(path);
  return stamp;
}

void FileWatch::note(const std::string& path) {
  for (FileWatch* watch : recorded_watches()) {
    if (!watch->stamps_.contains(path)) watch->stamps_[path] = stamp_of(path);
  }
}

bool FileWatch::any_changed() {
  for (auto& [path, old] : stamps_) {
    const Stamp now = stamp_of(path);
    if (!now.regular || now.status != old.status) return true;
    if (old.hash && old.hash != (now.hash ? now.hash : hash_of(path))) return true;
    old = now;
  }
  return false;
}

std::vector<std::string> FileWatch::paths() const {
  std::vector<std::string> all;
  all.reserve(stamps_.size());
  for (const auto& [path, stamp] : stamps_) all.push_back(path);
  return all;
}

std::int64_t FileWatch::bytes() const {
  std::int64_t sum = 0;
  for (const auto& [path, stamp] : stamps_) sum += stamp.status[0];
  return sum;
}

}  // namespace guldin
