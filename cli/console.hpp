// The program's standard output and standard error.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

#include "core/work.hpp"

namespace guldin {

// Keeps standard output for print_result(). Whatever else is printed there, as the kernel does, goes to standard error.
void reserve_standard_output();

// Both write at once, and may be called in a signal handler. The first tells whether all was written.
bool print_result(std::string_view text);
void print_message(std::string_view text);

// While it lives, and if standard error is a terminal, shows what takes longer than half a second.
class ProgressLine {
 public:
  explicit ProgressLine(std::string subject);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  [[nodiscard]] Progress listener();

 private:
  void show_until_done();

  std::string subject_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::string step_;
  double share_ = -1;
  bool done_ = false;
  std::thread thread_;
};

}  // namespace guldin
