#include "platform/messages.hpp"

namespace guldin {
namespace {

// `move(done)` transfers some of the bytes after the first `done`.
bool transfer(const Stream& stream, bool reads, std::size_t size, const std::function<bool()>& keep_waiting,
              const std::function<std::optional<std::size_t>(std::size_t)>& move) {
  for (std::size_t done = 0; done < size;) {
    Stream::Wait wait{&stream, reads, !reads};
    Stream::wait_for_any({&wait, 1}, std::chrono::milliseconds(100));
    if (!wait.is_ready) {
      if (!keep_waiting()) return false;
      continue;
    }
    const std::optional<std::size_t> moved = move(done);
    if (!moved) return false;
    done += *moved;
  }
  return true;
}

}  // namespace

bool send_bytes(const Stream& stream, std::string_view bytes, const std::function<bool()>& keep_waiting) {
  const auto write = [&](std::string_view all) {
    return transfer(stream, false, all.size(), keep_waiting,
                    [&](std::size_t done) { return stream.write_some(all.substr(done)); });
  };
  const std::size_t size = bytes.size();
  return write({reinterpret_cast<const char*>(&size), sizeof size}) && write(bytes);
}

std::optional<std::string> receive_bytes(const Stream& stream, const std::function<bool()>& keep_waiting) {
  const auto read = [&](std::span<char> all) {
    return transfer(stream, true, all.size(), keep_waiting,
                    [&](std::size_t done) { return stream.read_some(all.subspan(done)); });
  };
  std::size_t size = 0;
  if (!read({reinterpret_cast<char*>(&size), sizeof size})) return std::nullopt;
  std::string bytes(size, '\0');
  if (!read(bytes)) return std::nullopt;
  return bytes;
}

}  // namespace guldin
