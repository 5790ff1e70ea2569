// The program's results on standard output, and its line of progress.
#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "platform/stream.hpp"

namespace guldin {

// Keeps standard output for print_result(). Whatever else is printed there, as the kernel does, goes to standard error.
void reserve_standard_output();

// These write without a buffer.
Stream::WriteStatus print_result(std::string_view text);
void print_or_refuse(std::string_view text);
[[noreturn]] void refuse_standard_output();

// If standard error is a terminal, shows what takes longer than half a second.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  void show(const std::string& subject, std::string_view step, double share, std::chrono::duration<double> elapsed);
  // Before anything else is printed.
  void clear();

 private:
  std::string shown_;
};

}  // namespace guldin
