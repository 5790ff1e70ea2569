#include "cli/console.hpp"

#include <fmt/core.h>

#include <optional>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "platform/terminal.hpp"

namespace guldin {
namespace {

constexpr std::string_view kClearLine = "\r\x1b[K";

const Stream& results_stream() {
  static const Stream stream = Stream::take_standard_output();
  return stream;
}

}  // namespace

void reserve_standard_output() { results_stream(); }

Stream::WriteStatus print_result(std::string_view text) { return results_stream().write_all(text); }

void refuse_standard_output() {
  throw Refusal("cannot-write", "standard output cannot be written; if it is a file, its disk may be full");
}

void print_or_refuse(std::string_view text) {
  if (print_result(text) != Stream::WriteStatus::written) refuse_standard_output();
}

void ProgressLine::show(const std::string& subject, std::string_view step, double share,
                        std::chrono::duration<double> elapsed) {
  const std::optional<std::size_t> width = elapsed.count() < 0.5 ? std::nullopt : terminal_width();
  if (!width) return;
  const std::string state =
      fmt::format("{}{} ({:.0f} s)", step, share < 0 ? "" : fmt::format(" {:.0f} %", 100 * share), elapsed.count());
  const std::string full = subject + ": " + state;
  // A line that wraps could not be cleared.
  const std::string& line = display_width(full) < *width ? full : state;
  if (std::exchange(shown_, line) != line) print_message(fmt::format("{}{}", kClearLine, line));
}

void ProgressLine::clear() {
  if (!std::exchange(shown_, {}).empty()) print_message(kClearLine);
}

}  // namespace guldin
