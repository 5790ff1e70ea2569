#include "plugin/serve.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <string>

#include "plugin/connection.hpp"

namespace guldin {
namespace {

// Open CASCADE prints on standard output, so the protocol takes that for itself and leaves standard error in its place.
int claim_standard_output() {
  const int output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  return output;
}

// With the host gone nobody wants the work, and it may not be interruptible.
[[noreturn]] void leave_with_host() { std::_Exit(0); }

void write_all(int output, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(output, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) leave_with_host();
    if (written > 0) bytes.remove_prefix(written);
  }
}

bool has_listener(int output) {
  pollfd state{output, 0, 0};
  return poll(&state, 1, 0) <= 0;
}

}  // namespace

int serve() {
  std::signal(SIGPIPE, SIG_IGN);
  std::ios::sync_with_stdio(false);  // or megabytes of BREP are read a character at a time
  std::cin.tie(nullptr);
  const int output = claim_standard_output();

  Connection connection([output](const std::string& message) { write_all(output, message + "\n"); });
  std::string line;
  while (connection.is_open() && std::getline(std::cin, line)) connection.receive(line);
  while (!connection.wait_until_idle(std::chrono::milliseconds(200))) {
    if (!has_listener(output)) leave_with_host();
  }
  return 0;
}

}  // namespace guldin
