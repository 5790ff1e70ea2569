#include "cli/console.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";

int results_descriptor = STDOUT_FILENO;

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) text.remove_prefix(written);
  }
  return true;
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

void reserve_standard_output() {
  results_descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  dup2(STDERR_FILENO, STDOUT_FILENO);
}

bool print_result(std::string_view text) { return write_all(results_descriptor, text); }

void print_message(std::string_view text) { write_all(STDERR_FILENO, text); }

void refuse_standard_output() {
  throw Refusal("cannot-write", "standard output cannot be written; if it is a file, its disk may be full");
}

void print_or_refuse(std::string_view text) {
  if (!print_result(text)) refuse_standard_output();
}

ProgressLine::ProgressLine() : wanted_(isatty(STDERR_FILENO) != 0) {}

void ProgressLine::show(const std::string& subject, std::string_view step, double share,
                        std::chrono::duration<double> elapsed) {
  if (!wanted_ || elapsed.count() < 0.5) return;
  const std::string state =
      fmt::format("{}{} ({:.0f} s)", step, share < 0 ? "" : fmt::format(" {:.0f} %", 100 * share), elapsed.count());
  const std::string full = subject + ": " + state;
  // A line that wraps could not be cleared.
  const std::string& line = display_width(full) < terminal_width() ? full : state;
  if (std::exchange(shown_, line) != line) print_message(fmt::format("{}{}", kClearLine, line));
}

void ProgressLine::clear() {
  if (!std::exchange(shown_, {}).empty()) print_message(kClearLine);
}

}  // namespace guldin
