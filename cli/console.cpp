#include "cli/console.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "core/text.hpp"

namespace guldin {
namespace {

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

ProgressLine::ProgressLine(std::string subject) : subject_(std::move(subject)) {
  if (isatty(STDERR_FILENO) != 0) thread_ = std::thread([this] { show_until_done(); });
}

ProgressLine::~ProgressLine() {
  if (!thread_.joinable()) return;
  {
    const std::scoped_lock lock(mutex_);
    done_ = true;
  }
  changed_.notify_one();
  thread_.join();
}

Progress ProgressLine::listener() {
  if (!thread_.joinable()) return {};
  return [this](std::string_view step, double share) {
    const std::scoped_lock lock(mutex_);
    step_ = step;
    share_ = share;
  };
}

// On a thread of its own, so that the seconds go on while the kernel says nothing.
void ProgressLine::show_until_done() {
  using namespace std::chrono_literals;
  constexpr std::string_view kClearLine = "\r\x1b[K";
  const auto started = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  if (changed_.wait_for(lock, 500ms, [this] { return done_; })) return;
  do {
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - started;
    const std::string state = fmt::format("{}{} ({:.0f} s)", step_,
                                          share_ < 0 ? "" : fmt::format(" {:.0f} %", 100 * share_), elapsed.count());
    const std::string full = subject_ + ": " + state;
    // A line that wraps could not be cleared.
    print_message(fmt::format("{}{}", kClearLine, display_width(full) < terminal_width() ? full : state));
  } while (!changed_.wait_for(lock, 100ms, [this] { return done_; }));
  print_message(kClearLine);
}

}  // namespace guldin
