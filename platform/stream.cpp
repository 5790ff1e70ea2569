#include "platform/stream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>
#include <vector>

#include "platform/descriptor.hpp"

namespace guldin {
namespace {

// The copy is none of the three standard streams.
int duplicate(int descriptor) { return fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1); }

// Repeats a read or a write that a signal has interrupted.
template <class Call>
std::optional<std::size_t> transfer(const Call& call) {
  ssize_t count = call();
  while (count < 0 && errno == EINTR) count = call();
  if (count >= 0) return static_cast<std::size_t>(count);
  return errno == EAGAIN ? std::optional<std::size_t>(0) : std::nullopt;
}

}  // namespace

std::pair<Stream, Stream> Stream::make_pipe() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::system_error(errno, std::generic_category());
  }
  for (int& end : ends) {
    // If a standard stream is closed, an end gets its number and would receive what is printed.
    if (end <= STDERR_FILENO) ::close(std::exchange(end, duplicate(end)));
  }
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  return {Stream(ends[0], true), Stream(ends[1], true)};
}

Stream Stream::take_standard_input() {
  Stream input(duplicate(STDIN_FILENO), false);
  const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
  if (nothing != STDIN_FILENO) {
    dup2(nothing, STDIN_FILENO);
    ::close(nothing);
  }
  return input;
}

Stream Stream::take_standard_output() {
  Stream output(duplicate(STDOUT_FILENO), false);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return output;
}

void Stream::close() {
  if (is_open()) ::close(std::exchange(descriptor_, -1));
}

bool Stream::has_unread_bytes() const {
  int bytes = 0;
  return ioctl(descriptor_, FIONREAD, &bytes) == 0 && bytes > 0;
}

std::optional<std::size_t> Stream::read_some(std::span<char> buffer) const {
  bool has_ended = false;
  const std::optional<std::size_t> count = transfer([&] {
    const ssize_t result = read(descriptor_, buffer.data(), buffer.size());
    has_ended = result == 0;
    return result;
  });
  return has_ended ? std::nullopt : count;
}

std::optional<std::size_t> Stream::write_some(std::string_view bytes) const {
  if (is_pipe_) return transfer([&] { return send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL); });
  // A shell may share the stream, so its flags are put back.
  const int flags = fcntl(descriptor_, F_GETFL);
  fcntl(descriptor_, F_SETFL, flags | O_NONBLOCK);
  const std::optional<std::size_t> count = transfer([&] { return write(descriptor_, bytes.data(), bytes.size()); });
  fcntl(descriptor_, F_SETFL, flags);
  return count;
}

Stream::WriteStatus Stream::write_all(std::string_view bytes) const {
  const int error = guldin::write_all(descriptor_, bytes);
  if (error == 0) return WriteStatus::written;
  return error == EPIPE ? WriteStatus::reader_gone : WriteStatus::failed;
}

void Stream::wait_for_any(std::span<Wait> waits, std::optional<std::chrono::milliseconds> timeout) {
  std::vector<pollfd> polled;
  polled.reserve(waits.size());
  for (const Wait& wait : waits) {
    const auto events = static_cast<short>((wait.to_read ? POLLIN : 0) | (wait.to_write ? POLLOUT : 0));
    polled.push_back({wait.stream != nullptr ? wait.stream->descriptor_ : -1, events, 0});
  }
  poll(polled.data(), polled.size(), timeout ? static_cast<int>(timeout->count()) : -1);
  for (std::size_t i = 0; i < waits.size(); ++i) {
    waits[i].is_ready = polled[i].revents != 0;
    waits[i].is_broken = (polled[i].revents & ~(POLLIN | POLLOUT)) != 0;
  }
}

}  // namespace guldin
